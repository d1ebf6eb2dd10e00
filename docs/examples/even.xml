<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <automaton>
    <valueType>
      <semiring type="numerical" set="B" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
        <monGen value="a"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states><state id="p"/><state id="q"/></states>
      <transitions>
        <transition source="p" target="q">
          <label><monElmt><monGen value="a"/></monElmt></label>
        </transition>
        <transition source="q" target="p">
          <label><monElmt><monGen value="a"/></monElmt></label>
        </transition>
        <initial state="p"/><final state="p"/>
      </transitions>
    </automatonStruct>
  </automaton>
</fsmxml>
