<?xml version="1.0" encoding="UTF-8"?>
<automaton xmlns="http://vaucanson.lrde.epita.fr">
  <labelType>
    <monoid type="product">
      <monoid type="free" generatorType="letters">
        <generator value="a"/>
        <generator value="b"/>
      </monoid>
      <monoid type="free" generatorType="letters">
        <generator value="x"/>
      </monoid>
    </monoid>
    <semiring set="R" operations="minPlus"/>
  </labelType>
  <content>
    <states>
      <state name="0"/>
      <state name="1"/>
    </states>
    <transitions>
      <transition src="0" dst="1" in="a" out="x" weight="1.25"/>
      <transition src="1" dst="0" in="b" weight="2"/>
      <initial state="0"/>
      <final state="0" weight="0.25"/>
    </transitions>
  </content>
</automaton>
