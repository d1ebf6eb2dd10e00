<?xml version="1.0" encoding="UTF-8"?>
<fsxml version="1.0">
  <automaton name="halves &amp; more">
    <valueType>
      <semiring type="numerical" set="Q" operation="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letter">
        <writingData identitySymbol="e"/>
        <monGen value="a"/>
        <monGen value="b"/>
      </monoid>
    </valueType>
    <automStruct>
      <states>
        <state id="p" name="start" key="1">
          <geometricData x="0" y="1.5"/>
          <drawingData fillColor="#ff0"/>
        </state>
        <state id="q"/>
      </states>
      <transitions>
        <transition source="p" target="q">
          <geometricData transitionType="ArcL" labelPos="0.25"/>
          <label>
            <leftExtMul>
              <weight value="1/2"/>
              <monElmt>
                <monGen value="a"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="q" target="q">
          <geometricData transitionType="Loop" loopDir="N"/>
          <label>
            <leftExtMul>
              <weight value="3/2"/>
              <monElmt>
                <monGen value="b"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <initial state="p">
          <geometricData initialDir="W"/>
          <label>
            <one/>
          </label>
        </initial>
        <final state="q">
          <geometricData finalMod="circle"/>
          <label>
            <one/>
          </label>
        </final>
      </transitions>
    </automStruct>
  </automaton>
</fsxml>
