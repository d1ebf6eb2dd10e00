<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <automaton name="drawn" readingDir="right">
    <valueType>
      <semiring type="numerical" set="Z" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
        <monGen value="a"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="p" name="start">
          <geometricData x="1.5" y="-2"/>
          <drawingData fillColor="red"><shadow depth="2">soft</shadow></drawingData>
        </state>
      </states>
      <transitions>
        <transition source="p" target="p">
          <geometricData transitionType="Loop" loopDir="90"/>
          <label><star><rightExtMul><weight value="0"/><one/></rightExtMul></star></label>
        </transition>
        <initial state="p"/>
        <final state="p"/>
      </transitions>
    </automatonStruct>
  </automaton>
</fsmxml>
