<?xml version="1.0" encoding="UTF-8"?>
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <automaton name="binary value">
    <valueType>
      <semiring type="numerical" set="Z" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="digits">
        <monGen value="0"/>
        <monGen value="1"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="p"/>
        <state id="q"/>
      </states>
      <transitions>
        <transition source="p" target="p">
          <label>
            <monElmt>
              <monGen value="0"/>
            </monElmt>
          </label>
        </transition>
        <transition source="p" target="p">
          <label>
            <monElmt>
              <monGen value="1"/>
            </monElmt>
          </label>
        </transition>
        <transition source="p" target="q">
          <label>
            <monElmt>
              <monGen value="1"/>
            </monElmt>
          </label>
        </transition>
        <transition source="q" target="q">
          <label>
            <leftExtMul>
              <weight value="2"/>
              <monElmt>
                <monGen value="0"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <transition source="q" target="q">
          <label>
            <leftExtMul>
              <weight value="2"/>
              <monElmt>
                <monGen value="1"/>
              </monElmt>
            </leftExtMul>
          </label>
        </transition>
        <initial state="p">
          <label>
            <one/>
          </label>
        </initial>
        <final state="q">
          <label>
            <one/>
          </label>
        </final>
      </transitions>
    </automatonStruct>
  </automaton>
</fsmxml>
