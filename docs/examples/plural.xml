<?xml version="1.0" encoding="UTF-8"?>
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <automaton name="plural">
    <valueType>
      <semiring type="numerical" set="B" operations="classical"/>
      <monoid type="product" prodDim="2">
        <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
          <monGen value="+"/>
          <monGen value="a"/>
          <monGen value="c"/>
          <monGen value="o"/>
          <monGen value="t"/>
          <monGen value="x"/>
        </monoid>
        <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
          <monGen value="a"/>
          <monGen value="c"/>
          <monGen value="o"/>
          <monGen value="s"/>
          <monGen value="t"/>
          <monGen value="x"/>
        </monoid>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="0"/>
        <state id="1"/>
      </states>
      <transitions>
        <transition source="0" target="0">
          <label>
            <monElmt>
              <monElmt>
                <monGen value="a"/>
              </monElmt>
              <monElmt>
                <monGen value="a"/>
              </monElmt>
            </monElmt>
          </label>
        </transition>
        <transition source="0" target="0">
          <label>
            <monElmt>
              <monElmt>
                <monGen value="c"/>
              </monElmt>
              <monElmt>
                <monGen value="c"/>
              </monElmt>
            </monElmt>
          </label>
        </transition>
        <transition source="0" target="0">
          <label>
            <monElmt>
              <monElmt>
                <monGen value="t"/>
              </monElmt>
              <monElmt>
                <monGen value="t"/>
              </monElmt>
            </monElmt>
          </label>
        </transition>
        <transition source="0" target="0">
          <label>
            <monElmt>
              <monElmt>
                <monGen value="o"/>
              </monElmt>
              <monElmt>
                <monGen value="o"/>
              </monElmt>
            </monElmt>
          </label>
        </transition>
        <transition source="0" target="0">
          <label>
            <monElmt>
              <monElmt>
                <monGen value="x"/>
              </monElmt>
              <monElmt>
                <monGen value="x"/>
              </monElmt>
            </monElmt>
          </label>
        </transition>
        <transition source="0" target="1">
          <label>
            <monElmt>
              <monElmt>
                <monGen value="+"/>
              </monElmt>
              <monElmt>
                <monGen value="s"/>
              </monElmt>
            </monElmt>
          </label>
        </transition>
        <initial state="0">
          <label>
            <one/>
          </label>
        </initial>
        <final state="1">
          <label>
            <one/>
          </label>
        </final>
      </transitions>
    </automatonStruct>
  </automaton>
</fsmxml>
