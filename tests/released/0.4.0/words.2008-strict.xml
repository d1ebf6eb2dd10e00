<?xml version="1.0" encoding="UTF-8"?>
<fsxml version="1.0">
  <regExp name="pairs">
    <valueType>
      <semiring type="numerical" set="B" operation="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letter">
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
</fsxml>
