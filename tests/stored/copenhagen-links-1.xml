<?xml version="1.0" encoding="UTF-8"?>
<treealign subversion="3" version="2">
<head>
<treebanks>
  <treebank id="source" language="Unknown" filename="copenhagen-source.conll"/>
  <treebank id="target" language="Unknown" filename="copenhagen-target.conll"/>
</treebanks>
<alignment-features>
  <alignment-feature color="#33aa33" name="good">Exact translation</alignment-feature>
  <alignment-feature color="#dd5533" name="fuzzy">Loose translation</alignment-feature>
</alignment-features>
</head>
<alignments>
  <align type="fuzzy" prob="0.9036" author="lfgalign">
    <node treebank_id="source" node_id="1_1"/>
    <node treebank_id="target" node_id="1_1"/>
  </align>
  <align type="fuzzy" prob="0.9036" author="lfgalign">
    <node treebank_id="source" node_id="1_2"/>
    <node treebank_id="target" node_id="1_1"/>
  </align>
  <align type="good" prob="0.9919" author="lfgalign">
    <node treebank_id="source" node_id="1_3"/>
    <node treebank_id="target" node_id="1_2"/>
  </align>
  <align type="good" prob="0.8716" author="lfgalign">
    <node treebank_id="source" node_id="1_4"/>
    <node treebank_id="target" node_id="1_3"/>
  </align>
  <align type="fuzzy" author="lfgalign">
    <node treebank_id="source" node_id="1_5"/>
    <node treebank_id="target" node_id="1_3"/>
  </align>
  <align type="good" prob="0.9863" author="lfgalign">
    <node treebank_id="source" node_id="1_6"/>
    <node treebank_id="target" node_id="1_4"/>
  </align>
  <align type="good" prob="0.9976" author="lfgalign">
    <node treebank_id="source" node_id="1_7"/>
    <node treebank_id="target" node_id="1_5"/>
  </align>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="2_1"/>
    <node treebank_id="target" node_id="2_1"/>
  </align>
  <align type="good" prob="0.9897" author="lfgalign">
    <node treebank_id="source" node_id="2_2"/>
    <node treebank_id="target" node_id="2_2"/>
  </align>
  <align type="good" prob="0.9966" author="lfgalign">
    <node treebank_id="source" node_id="2_3"/>
    <node treebank_id="target" node_id="2_3"/>
  </align>
  <align type="good" prob="0.9993" author="lfgalign">
    <node treebank_id="source" node_id="2_4"/>
    <node treebank_id="target" node_id="2_4"/>
  </align>
  <align type="good" prob="0.9900" author="lfgalign">
    <node treebank_id="source" node_id="2_5"/>
    <node treebank_id="target" node_id="2_5"/>
  </align>
  <align type="good" prob="0.9895" author="lfgalign">
    <node treebank_id="source" node_id="2_6"/>
    <node treebank_id="target" node_id="2_6"/>
  </align>
</alignments>
</treealign>
