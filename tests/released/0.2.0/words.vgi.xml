<?xml version="1.0" encoding="UTF-8"?>
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <regExp name="pairs">
    <valueType>
      <semiring type="numerical" set="B" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
        <monGen value="a"/>
        <monGen value="b"/>
      </monoid>
    </valueType>
    <typedRegExp>
      <star>
        <sum>
          <product>
            <monElmt>
              <monGen value="a"/>
            </monElmt>
            <monElmt>
              <monGen value="b"/>
            </monElmt>
          </product>
          <zero/>
        </sum>
      </star>
    </typedRegExp>
  </regExp>
</fsmxml>
