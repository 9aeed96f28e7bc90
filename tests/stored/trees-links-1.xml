<?xml version="1.0" encoding="UTF-8"?>
<treealign subversion="3" version="2">
<head>
<treebanks>
  <treebank id="source" language="Unknown" filename="source"/>
  <treebank id="target" language="Unknown" filename="target"/>
</treebanks>
<alignment-features>
  <alignment-feature color="#33aa33" name="good">Exact translation</alignment-feature>
  <alignment-feature color="#dd5533" name="fuzzy">Loose translation</alignment-feature>
</alignment-features>
</head>
<alignments>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="s1_503"/>
    <node treebank_id="target" node_id="s1_503"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="s1_2"/>
    <node treebank_id="target" node_id="s1_4"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="s1_3"/>
    <node treebank_id="target" node_id="s1_2"/>
  </align>
  <align type="good" prob="0.7313" author="lfgalign">
    <node treebank_id="source" node_id="s2_502"/>
    <node treebank_id="target" node_id="s2_501"/>
  </align>
  <align type="good" prob="0.9435" author="lfgalign">
    <node treebank_id="source" node_id="s2_503"/>
    <node treebank_id="target" node_id="s2_502"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="s2_2"/>
    <node treebank_id="target" node_id="s2_1"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="s2_3"/>
    <node treebank_id="target" node_id="s2_2"/>
  </align>
  <align type="good" prob="0.9024" author="lfgalign">
    <node treebank_id="source" node_id="s2_4"/>
    <node treebank_id="target" node_id="s2_3"/>
  </align>
  <align type="good" prob="0.9654" author="lfgalign">
    <node treebank_id="source" node_id="s2_6"/>
    <node treebank_id="target" node_id="s2_5"/>
  </align>
  <align type="good" prob="0.9216" author="lfgalign">
    <node treebank_id="source" node_id="s3_501"/>
    <node treebank_id="target" node_id="s3_501"/>
  </align>
  <align type="good" prob="0.9612" author="lfgalign">
    <node treebank_id="source" node_id="s3_502"/>
    <node treebank_id="target" node_id="s3_502"/>
  </align>
  <align type="good" prob="0.8690" author="lfgalign">
    <node treebank_id="source" node_id="s3_504"/>
    <node treebank_id="target" node_id="s3_503"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="s3_1"/>
    <node treebank_id="target" node_id="s3_3"/>
  </align>
  <align type="good" prob="0.9464" author="lfgalign">
    <node treebank_id="source" node_id="s3_2"/>
    <node treebank_id="target" node_id="s3_2"/>
  </align>
  <align type="good" prob="0.9439" author="lfgalign">
    <node treebank_id="source" node_id="s4_501"/>
    <node treebank_id="target" node_id="s4_501"/>
  </align>
  <align type="good" prob="0.9624" author="lfgalign">
    <node treebank_id="source" node_id="s4_502"/>
    <node treebank_id="target" node_id="s4_502"/>
  </align>
  <align type="good" prob="0.9077" author="lfgalign">
    <node treebank_id="source" node_id="s4_504"/>
    <node treebank_id="target" node_id="s4_503"/>
  </align>
  <align type="good" prob="1.0000" author="lfgalign">
    <node treebank_id="source" node_id="s4_1"/>
    <node treebank_id="target" node_id="s4_3"/>
  </align>
  <align type="good" prob="0.9623" author="lfgalign">
    <node treebank_id="source" node_id="s4_2"/>
    <node treebank_id="target" node_id="s4_2"/>
  </align>
</alignments>
</treealign>
