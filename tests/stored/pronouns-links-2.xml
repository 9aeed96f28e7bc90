<?xml version="1.0" encoding="UTF-8"?>
<treealign subversion="3" version="2">
<head>
<treebanks>
  <treebank id="source" language="Unknown" filename="pronouns-links-2.trees-of.pronouns-source.pl.xml"/>
  <treebank id="target" language="Unknown" filename="pronouns-links-2.trees-of.pronouns-target.pl.xml"/>
</treebanks>
<alignment-features>
  <alignment-feature color="#33aa33" name="good">Exact translation</alignment-feature>
  <alignment-feature color="#dd5533" name="fuzzy">Loose translation</alignment-feature>
</alignment-features>
</head>
<alignments>
  <sen-align>
    <node treebank_id="source" node_id="pronouns-source.3A.1_VROOT"/>
    <node treebank_id="target" node_id="pronouns-target.3A.1_VROOT"/>
  </sen-align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.1_1001"/>
    <node treebank_id="target" node_id="pronouns-target.3A.1_1001"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.1_1001"/>
    <node treebank_id="target" node_id="pronouns-target.3A.1_1000"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.1_1000"/>
    <node treebank_id="target" node_id="pronouns-target.3A.1_1001"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.1_1000"/>
    <node treebank_id="target" node_id="pronouns-target.3A.1_1000"/>
  </align>
  <sen-align>
    <node treebank_id="source" node_id="pronouns-source.3A.2_VROOT"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_VROOT"/>
  </sen-align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.2_1007"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_1007"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.2_1001"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_1004"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.2_1001"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_1003"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.2_1000"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_1004"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.2_1000"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_1003"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.2_1002"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_1002"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.2_1004"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_1001"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.2_1004"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_1000"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.2_1003"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_1001"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="pronouns-source.3A.2_1003"/>
    <node treebank_id="target" node_id="pronouns-target.3A.2_1000"/>
  </align>
</alignments>
</treealign>
