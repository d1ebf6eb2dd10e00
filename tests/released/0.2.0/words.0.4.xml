<?xml version="1.0" encoding="UTF-8"?>
<automaton xmlns="http://vaucanson.lrde.epita.fr" name="pairs">
  <labelType>
    <monoid type="free" generatorType="letters">
      <generator value="a"/>
      <generator value="b"/>
    </monoid>
    <semiring set="B" operations="classical"/>
  </labelType>
  <content>
    <states>
      <state name="s0"/>
      <state name="s1"/>
    </states>
    <transitions>
      <transition src="s0" dst="s1">
        <label>
          <star>
            <sum>
              <product>
                <word value="a"/>
                <word value="b"/>
              </product>
              <zero/>
            </sum>
          </star>
        </label>
      </transition>
      <initial state="s0"/>
      <final state="s1"/>
    </transitions>
  </content>
</automaton>
