<?xml version="1.0" encoding="UTF-8"?>
<treealign subversion="3" version="2">
<head>
<treebanks>
  <treebank id="source" language="Unknown" filename="trees-source.psd"/>
  <treebank id="target" language="Unknown" filename="trees-target.mrg"/>
</treebanks>
<alignment-features>
  <alignment-feature color="#33aa33" name="good">Exact translation</alignment-feature>
  <alignment-feature color="#dd5533" name="fuzzy">Loose translation</alignment-feature>
</alignment-features>
</head>
<alignments>
  <align type="good" prob="0.7137" author="lfgalign">
    <node treebank_id="source" node_id="s1_502"/>
    <node treebank_id="target" node_id="s1_501"/>
  </align>
  <align type="good" prob="0.9129" author="lfgalign">
    <node treebank_id="source" node_id="s1_503"/>
    <node treebank_id="target" node_id="s1_502"/>
  </align>
  <align type="good" prob="0.9343" author="lfgalign">
    <node treebank_id="source" node_id="s1_504"/>
    <node treebank_id="target" node_id="s1_503"/>
  </align>
  <align type="good" prob="0.9752" author="lfgalign">
    <node treebank_id="source" node_id="s1_2"/>
    <node treebank_id="target" node_id="s1_1"/>
  </align>
  <align type="good" prob="0.9670" author="lfgalign">
    <node treebank_id="source" node_id="s1_3"/>
    <node treebank_id="target" node_id="s1_2"/>
  </align>
  <align type="good" prob="0.8885" author="lfgalign">
    <node treebank_id="source" node_id="s1_4"/>
    <node treebank_id="target" node_id="s1_3"/>
  </align>
  <align type="good" prob="0.9782" author="lfgalign">
    <node treebank_id="source" node_id="s1_5"/>
    <node treebank_id="target" node_id="s1_4"/>
  </align>
  <align type="good" prob="0.9662" author="lfgalign">
    <node treebank_id="source" node_id="s1_6"/>
    <node treebank_id="target" node_id="s1_5"/>
  </align>
  <align type="good" prob="0.7313" author="lfgalign">
    <node treebank_id="source" node_id="s2_502"/>
    <node treebank_id="target" node_id="s2_501"/>
  </align>
  <align type="good" prob="0.9435" author="lfgalign">
    <node treebank_id="source" node_id="s2_503"/>
    <node treebank_id="target" node_id="s2_502"/>
  </align>
  <align type="good" prob="0.7814" author="lfgalign">
    <node treebank_id="source" node_id="s2_1"/>
    <node treebank_id="target" node_id="s2_1"/>
  </align>
  <align type="good" prob="0.9591" author="lfgalign">
    <node treebank_id="source" node_id="s2_3"/>
    <node treebank_id="target" node_id="s2_2"/>
  </align>
  <align type="good" prob="0.9024" author="lfgalign">
    <node treebank_id="source" node_id="s2_4"/>
    <node treebank_id="target" node_id="s2_3"/>
  </align>
  <align type="good" prob="0.9767" author="lfgalign">
    <node treebank_id="source" node_id="s2_5"/>
    <node treebank_id="target" node_id="s2_4"/>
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
  <align type="good" prob="0.9798" author="lfgalign">
    <node treebank_id="source" node_id="s3_1"/>
    <node treebank_id="target" node_id="s3_1"/>
  </align>
  <align type="good" prob="0.9464" author="lfgalign">
    <node treebank_id="source" node_id="s3_2"/>
    <node treebank_id="target" node_id="s3_2"/>
  </align>
  <align type="good" prob="0.9768" author="lfgalign">
    <node treebank_id="source" node_id="s3_3"/>
    <node treebank_id="target" node_id="s3_3"/>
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
  <align type="good" prob="0.9798" author="lfgalign">
    <node treebank_id="source" node_id="s4_1"/>
    <node treebank_id="target" node_id="s4_1"/>
  </align>
  <align type="good" prob="0.9623" author="lfgalign">
    <node treebank_id="source" node_id="s4_2"/>
    <node treebank_id="target" node_id="s4_2"/>
  </align>
  <align type="good" prob="0.9804" author="lfgalign">
    <node treebank_id="source" node_id="s4_3"/>
    <node treebank_id="target" node_id="s4_3"/>
  </align>
</alignments>
</treealign>
