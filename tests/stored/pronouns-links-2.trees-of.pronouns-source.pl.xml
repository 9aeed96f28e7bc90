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
<s id="pronouns-source.3A.1">
  <graph root="pronouns-source.3A.1_1001">
    <terminals>
      <t id="pronouns-source.3A.1_1000" word="likes" lemma="like" pos="V"/>
    </terminals>
    <nonterminals>
      <nt id="pronouns-source.3A.1_1001" cat="S">
        <edge label="--" idref="pronouns-source.3A.1_1000"/>
      </nt>
    </nonterminals>
  </graph>
</s>
<s id="pronouns-source.3A.2">
  <graph root="pronouns-source.3A.2_1007">
    <terminals>
      <t id="pronouns-source.3A.2_1000" word="Owls" lemma="owl" pos="N"/>
      <t id="pronouns-source.3A.2_1002" word="miss" lemma="miss" pos="V"/>
      <t id="pronouns-source.3A.2_1003" word="owls" lemma="owl" pos="N"/>
    </terminals>
    <nonterminals>
      <nt id="pronouns-source.3A.2_1007" cat="S">
        <edge label="--" idref="pronouns-source.3A.2_1001"/>
        <edge label="--" idref="pronouns-source.3A.2_1002"/>
        <edge label="--" idref="pronouns-source.3A.2_1004"/>
      </nt>
      <nt id="pronouns-source.3A.2_1001" cat="NP">
        <edge label="--" idref="pronouns-source.3A.2_1000"/>
      </nt>
      <nt id="pronouns-source.3A.2_1004" cat="NP">
        <edge label="--" idref="pronouns-source.3A.2_1003"/>
      </nt>
    </nonterminals>
  </graph>
</s>
</body>
</corpus>
<!-- Written by lfgalign, which replaces this file only if it is unchanged: 1990b020562a5e49a247bd74f3d26c71a703b600e1994b4cf56b254850945060 -->
