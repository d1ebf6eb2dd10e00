<?xml version="1.0" encoding="UTF-8"?>
<fsxml version="1.0">
  <automaton>
    <valueType>
      <semiring type="series">
        <semiring type="numerical" set="B" operation="classical"/>
        <monoid type="free" genKind="simple" genDescrip="enum" genSort="letter">
          <monGen value="x"/>
          <monGen value="y"/>
        </monoid>
      </semiring>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letter">
        <monGen value="a"/>
        <monGen value="b"/>
      </monoid>
    </valueType>
    <automStruct>
      <states>
        <state id="0"/>
      </states>
      <transitions>
        <transition source="0" target="0">
          <label>
            <leftExtMul>
              <weight>
                <monElmt>
                  <monGen value="x"/>
                </monElmt>
              </weight>
              <monElmt>
                <monGen value="a"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="0" target="0">
          <label>
            <leftExtMul>
              <weight>
                <monElmt>
                  <monGen value="y"/>
                  <monGen value="y"/>
                </monElmt>
              </weight>
              <monElmt>
                <monGen value="b"/>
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
            <one/>
          </label>
        </final>
      </transitions>
    </automStruct>
  </automaton>
</fsxml>
