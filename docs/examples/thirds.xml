<?xml version="1.0" encoding="UTF-8"?>
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <automaton name="multiples of three">
    <valueType>
      <semiring type="numerical" set="B" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="digits">
        <monGen value="0"/>
        <monGen value="1"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="r0" name="0">
          <geometricData x="0" y="0"/>
        </state>
        <state id="r1" name="1">
          <geometricData x="3" y="0"/>
        </state>
        <state id="r2" name="2">
          <geometricData x="6" y="0"/>
        </state>
      </states>
      <transitions>
        <transition source="r0" target="r0">
          <label>
            <monElmt>
              <monGen value="0"/>
            </monElmt>
          </label>
        </transition>
        <transition source="r0" target="r1">
          <label>
            <monElmt>
              <monGen value="1"/>
            </monElmt>
          </label>
        </transition>
        <transition source="r1" target="r2">
          <label>
            <monElmt>
              <monGen value="0"/>
            </monElmt>
          </label>
        </transition>
        <transition source="r1" target="r0">
          <label>
            <monElmt>
              <monGen value="1"/>
            </monElmt>
          </label>
        </transition>
        <transition source="r2" target="r1">
          <label>
            <monElmt>
              <monGen value="0"/>
            </monElmt>
          </label>
        </transition>
        <transition source="r2" target="r2">
          <label>
            <monElmt>
              <monGen value="1"/>
            </monElmt>
          </label>
        </transition>
        <initial state="r0">
          <label>
            <one/>
          </label>
        </initial>
        <final state="r0">
          <label>
            <one/>
          </label>
        </final>
      </transitions>
    </automatonStruct>
  </automaton>
</fsmxml>
