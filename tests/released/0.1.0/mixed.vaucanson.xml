<?xml version="1.0" encoding="UTF-8"?>
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <automaton readingDir="right">
    <valueType>
      <semiring type="numerical" set="Z" operations="classical"/>
      <monoid type="product" prodDim="2">
        <monoid type="product" prodDim="2">
          <monoid type="free" genKind="tuple" genDescrip="enum" genDim="2">
            <genSort>
              <genCompSort value="letters"/>
              <genCompSort value="integers"/>
            </genSort>
            <monGen>
              <monCompGen value="a"/>
              <monCompGen value="1"/>
            </monGen>
          </monoid>
          <monoid type="free" genKind="simple" genDescrip="enum" genSort="symbols">
            <monGen value="+N"/>
          </monoid>
        </monoid>
        <monoid type="free" genKind="simple" genDescrip="enum" genSort="integers">
          <monGen value="-2"/>
          <monGen value="10"/>
        </monoid>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="é"/>
      </states>
      <transitions>
        <transition source="é" target="é">
          <label>
            <rightExtMul>
              <weight value="-2"/>
              <monElmt>
                <monElmt>
                  <monElmt>
                    <monGen>
                      <monCompGen value="a"/>
                      <monCompGen value="1"/>
                    </monGen>
                  </monElmt>
                  <monElmt>
                    <monGen value="+N"/>
                  </monElmt>
                </monElmt>
                <monElmt>
                  <monGen value="-2"/>
                  <monGen value="10"/>
                </monElmt>
              </monElmt>
            </rightExtMul>
          </label>
        </transition>
        <initial state="é">
          <label>
            <one/>
          </label>
        </initial>
        <final state="é">
          <label>
            <one/>
          </label>
        </final>
      </transitions>
    </automatonStruct>
  </automaton>
  <automaton>
    <valueType>
      <semiring type="numerical" set="C" operations="classical"/>
      <monoid type="unit"/>
    </valueType>
    <automatonStruct>
      <states>
        <state id="0"/>
        <state id="1"/>
      </states>
      <transitions>
        <transition source="0" target="1">
          <label>
            <leftExtMul>
              <weight value="1+2i"/>
              <one/>
            </leftExtMul>
          </label>
        </transition>
      </transitions>
    </automatonStruct>
  </automaton>
</fsmxml>
