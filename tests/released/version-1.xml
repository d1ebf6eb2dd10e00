<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:a b.xsd">
  <automaton name="every key" readingDir="right">
    <geometricData x="1" y="-2.5"/>
    <drawingData drawingClass="plain" theme="dark"><note by="editor">a<b/>c</note></drawingData>
    <valueType>
      <writingData plusSym="+" timesSym="." starSym="*" zeroSym="0" spacesSym=" "
          weightOpening="{" weightClosing="}" openPar="(" closePar=")">
        <writingData/><writingData plusSym="|"/>
      </writingData>
      <semiring type="numerical" set="Q" operations="classical">
        <writingData identitySym="1" zeroSym="0"/>
      </semiring>
      <monoid type="product" prodDim="2">
        <writingData identitySym="e" timesSym="."/>
        <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
          <monGen value="a"/>
        </monoid>
        <monoid type="free" genKind="tuple" genDescrip="enum" genDim="2">
          <genSort><genCompSort value="letters"/><genCompSort value="digits"/></genSort>
          <monGen><monCompGen value="x"/><monCompGen value="7"/></monGen>
        </monoid>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
        <state id="p" name="P" key="3">
          <geometricData x="0" y="0.5" width="2"><pin/></geometricData><drawingData/>
        </state>
      </states>
      <transitions>
        <initial state="p">
          <geometricData initialDir="180" labelPos="0.5" labelDist="1" width="2"><pin/></geometricData>
          <drawingData/>
          <label><one/></label>
        </initial>
        <transition source="p" target="p">
          <geometricData transitionType="Loop" loopDir="90" labelPos="0.5" labelDist="1" width="2"><pin/></geometricData>
          <drawingData/>
          <label><sum>
            <leftExtMul><weight value="1/2"/><monElmt><monElmt><monGen value="a"/></monElmt><one/></monElmt></leftExtMul>
            <product><star><zero/></star><rightExtMul><weight value="3"/><monElmt><one/>
              <monElmt><monGen><monCompGen value="x"/><monCompGen value="7"/></monGen></monElmt>
            </monElmt></rightExtMul></product>
          </sum></label>
        </transition>
        <final state="p">
          <geometricData finalMod="arrow" finalDir="0" labelPos="0.5" labelDist="1" width="2"><pin/></geometricData>
          <drawingData/>
          <label><one/></label>
        </final>
      </transitions>
    </automatonStruct>
  </automaton>
  <regExp name="series">
    <valueType>
      <semiring type="series">
        <semiring type="numerical" set="B" operations="classical"/>
        <monoid type="free" genKind="simple" genDescrip="enum" genSort="integers"><monGen value="10"/></monoid>
      </semiring>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters"><monGen value="a"/></monoid>
    </valueType>
    <typedRegExp><leftExtMul><weight><monElmt><monGen value="10"/></monElmt></weight><one/></leftExtMul></typedRegExp>
  </regExp>
</fsmxml>
