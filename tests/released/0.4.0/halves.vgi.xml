<?xml version="1.0" encoding="UTF-8"?>
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <automaton name="halves &amp; more">
    <valueType>
      <writingData plusSym="|" timesSym="." starSym="*" zeroSym="0" spacesSym=" " weightOpening="{" weightClosing="}" openPar="(" closePar=")"/>
      <semiring type="numerical" set="Q" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
        <writingData identitySym="e"/>
        <monGen value="a"/>
        <monGen value="b"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="p" name="start" key="1">
          <geometricData x="0" y="1.5">
            <note xmlns="urn:editor" by="tool">x &lt; y</note>
          </geometricData>
          <drawingData strokeWidth="1.0"/>
        </state>
        <state id="q" name="q"/>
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
          <geometricData transitionType="Loop" loopDir="90"/>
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
          <geometricData initialDir="180"/>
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
    </automatonStruct>
  </automaton>
</fsmxml>
