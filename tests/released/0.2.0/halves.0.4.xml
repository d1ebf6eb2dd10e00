<?xml version="1.0" encoding="UTF-8"?>
<automaton xmlns="http://vaucanson.lrde.epita.fr" name="halves &amp; more">
  <labelType>
    <monoid type="free" generatorType="letters" identitySymbol="e">
      <generator value="a"/>
      <generator value="b"/>
    </monoid>
    <semiring set="Q" operations="classical"/>
  </labelType>
  <content>
    <states>
      <state name="p" label="start" number="1">
        <geometry x="0" y="1.5"/>
        <drawing stateFillColor="#ff0"/>
      </state>
      <state name="q"/>
    </states>
    <transitions>
      <transition src="p" dst="q" label="a" weight="1/2">
        <geometry transitionType="arcL" labelPosition="25"/>
      </transition>
      <transition src="q" dst="q" label="b" weight="3/2">
        <geometry transitionType="loop" loopDirection="90"/>
      </transition>
      <initial state="p">
        <geometry transitionAngle="180"/>
      </initial>
      <final state="q">
        <geometry typeShowing="circle"/>
      </final>
    </transitions>
  </content>
</automaton>
