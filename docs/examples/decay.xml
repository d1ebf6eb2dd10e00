<?xml version="1.0" encoding="UTF-8"?>
<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <regExp name="decay">
    <valueType>
      <semiring type="numerical" set="Q" operations="classical"/>
      <monoid type="free" genKind="simple" genDescrip="enum" genSort="letters">
        <monGen value="a"/>
        <monGen value="b"/>
      </monoid>
    </valueType>
    <typedRegExp>
      <product>
        <product>
          <star>
            <sum>
              <leftExtMul>
                <weight value="1/2"/>
                <monElmt>
                  <monGen value="a"/>
                </monElmt>
              </leftExtMul>
              <leftExtMul>
                <weight value="1/3"/>
                <monElmt>
                  <monGen value="b"/>
                </monElmt>
              </leftExtMul>
            </sum>
          </star>
          <monElmt>
            <monGen value="a"/>
          </monElmt>
        </product>
        <star>
          <monElmt>
            <monGen value="b"/>
          </monElmt>
        </star>
      </product>
    </typedRegExp>
  </regExp>
</fsmxml>
