<?xml version="1.0" encoding="UTF-8"?>
<fsxml version="1.0">
  <automaton>
    <valueType>
      <semiring type="numerical" set="R" operation="minPlus"/>
      <monoid type="product" prodDim="2">
        <monoid type="free" genKind="simple" genDescrip="enum" genSort="letter">
          <monGen value="a"/>
          <monGen value="b"/>
        </monoid>
        <monoid type="free" genKind="simple" genDescrip="enum" genSort="letter">
          <monGen value="x"/>
        </monoid>
      </monoid>
    </valueType>
    <automStruct>
      <states>
        <state id="0"/>
        <state id="1"/>
      </states>
      <transitions>
        <transition source="0" target="1">
          <label>
            <leftExtMul>
              <weight value="1.25"/>
              <monElmt>
                <monElmt>
                  <monGen value="a"/>
                </monElmt>
                <monElmt>
                  <monGen value="x"/>
                </monElmt>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="1" target="0">
          <label>
            <leftExtMul>
              <weight value="2"/>
              <monElmt>
                <monElmt>
                  <monGen value="b"/>
                </monElmt>
                <one/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <initial state="0">
          <label>
            <one/>
          </label>
        </initial>
        <final state="0">
          <label>
            <leftExtMul>
              <weight value="0.25"/>
              <one/>
            </leftExtMul>
          </label>
        </final>
      </transitions>
    </automStruct>
  </automaton>
</fsxml>
