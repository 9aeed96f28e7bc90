<?xml version="1.0" encoding="UTF-8"?>
<corpus id="treebank">
<head>
  <meta><name>treebank</name></meta>
  <annotation>
    <feature name="word" domain="T"/>
    <feature name="lemma" domain="T"/>
    <feature name="pos" domain="T">
      <value name="N"/>
      <value name="V"/>
    </feature>
    <feature name="cat" domain="NT">
      <value name="NP"/>
      <value name="S"/>
    </feature>
    <edgelabel>
      <value name="--"/>
    </edgelabel>
    <secedgelabel/>
  </annotation>
</head>
<body>
<s id="pronouns-target.3A.1">
  <graph root="pronouns-target.3A.1_1001">
    <terminals>
      <t id="pronouns-target.3A.1_1000" word="gusta" lemma="gustar" pos="V"/>
    </terminals>
    <nonterminals>
      <nt id="pronouns-target.3A.1_1001" cat="S">
        <edge label="--" idref="pronouns-target.3A.1_1000"/>
      </nt>
    </nonterminals>
  </graph>
</s>
<s id="pronouns-target.3A.2">
  <graph root="pronouns-target.3A.2_1007">
    <terminals>
      <t id="pronouns-target.3A.2_1000" word="Búhos" lemma="búho" pos="N"/>
      <t id="pronouns-target.3A.2_1002" word="faltan" lemma="faltar" pos="V"/>
      <t id="pronouns-target.3A.2_1003" word="búhos" lemma="búho" pos="N"/>
    </terminals>
    <nonterminals>
      <nt id="pronouns-target.3A.2_1007" cat="S">
        <edge label="--" idref="pronouns-target.3A.2_1001"/>
        <edge label="--" idref="pronouns-target.3A.2_1002"/>
        <edge label="--" idref="pronouns-target.3A.2_1004"/>
      </nt>
      <nt id="pronouns-target.3A.2_1001" cat="NP">
        <edge label="--" idref="pronouns-target.3A.2_1000"/>
      </nt>
      <nt id="pronouns-target.3A.2_1004" cat="NP">
        <edge label="--" idref="pronouns-target.3A.2_1003"/>
      </nt>
    </nonterminals>
  </graph>
</s>
</body>
</corpus>
<!-- Written by lfgalign, which replaces this file only if it is unchanged: cfa7588fad1feb6efe4532c70ded2186ec8f493e55fd0a9896025e346ffda163 -->
