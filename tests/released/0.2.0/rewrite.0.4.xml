<?xml version="1.0" encoding="UTF-8"?>
<automaton xmlns="http://vaucanson.lrde.epita.fr">
  <labelType>
    <monoid type="free" generatorType="letters">
      <generator value="a"/>
      <generator value="b"/>
    </monoid>
    <numericalSemiring>
      <monoid type="free" generatorType="letters">
        <generator value="x"/>
        <generator value="y"/>
      </monoid>
      <semiring set="B" operations="classical"/>
    </numericalSemiring>
  </labelType>
  <content>
    <states>
      <state name="0"/>
    </states>
    <transitions>
      <transition src="0" dst="0" in="a" out="x"/>
      <transition src="0" dst="0" in="b" out="yy"/>
      <initial state="0"/>
      <final state="0"/>
    </transitions>
  </content>
</automaton>
