<?xml version="1.0" encoding="UTF-8"?>
<treealign subversion="3" version="2">
<head>
<treebanks>
  <treebank id="source" language="Unknown" filename="source.pl"/>
  <treebank id="target" language="Unknown" filename="target.pl"/>
</treebanks>
<alignment-features>
  <alignment-feature color="#33aa33" name="good">Exact translation</alignment-feature>
  <alignment-feature color="#dd5533" name="fuzzy">Loose translation</alignment-feature>
</alignment-features>
</head>
<alignments>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="source_1025"/>
    <node treebank_id="target" node_id="target_1019"/>
  </align>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="source_1025"/>
    <node treebank_id="target" node_id="target_1016"/>
  </align>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="source_1023"/>
    <node treebank_id="target" node_id="target_1019"/>
  </align>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="source_1023"/>
    <node treebank_id="target" node_id="target_1016"/>
  </align>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="source_1001"/>
    <node treebank_id="target" node_id="target_1001"/>
  </align>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="source_1001"/>
    <node treebank_id="target" node_id="target_1000"/>
  </align>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="source_1000"/>
    <node treebank_id="target" node_id="target_1001"/>
  </align>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="source_1000"/>
    <node treebank_id="target" node_id="target_1000"/>
  </align>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="source_1022"/>
    <node treebank_id="target" node_id="target_1014"/>
  </align>
  <align type="good" prob="0.9980" author="lfgalign">
    <node treebank_id="source" node_id="source_1002"/>
    <node treebank_id="target" node_id="target_1002"/>
  </align>
  <align type="good" prob="0.9907" author="lfgalign">
    <node treebank_id="source" node_id="source_1021"/>
    <node treebank_id="target" node_id="target_1012"/>
  </align>
  <align type="good" prob="0.9729" author="lfgalign">
    <node treebank_id="source" node_id="source_1003"/>
    <node treebank_id="target" node_id="target_1003"/>
  </align>
  <align type="good" prob="0.9907" author="lfgalign">
    <node treebank_id="source" node_id="source_1004"/>
    <node treebank_id="target" node_id="target_1004"/>
  </align>
  <align type="good" prob="0.9958" author="lfgalign">
    <node treebank_id="source" node_id="source_1011"/>
    <node treebank_id="target" node_id="target_1009"/>
  </align>
  <align type="good" prob="0.9958" author="lfgalign">
    <node treebank_id="source" node_id="source_1011"/>
    <node treebank_id="target" node_id="target_1007"/>
  </align>
  <align type="good" prob="0.9958" author="lfgalign">
    <node treebank_id="source" node_id="source_1011"/>
    <node treebank_id="target" node_id="target_1006"/>
  </align>
  <align type="good" prob="0.9958" author="lfgalign">
    <node treebank_id="source" node_id="source_1009"/>
    <node treebank_id="target" node_id="target_1009"/>
  </align>
  <align type="good" prob="0.9958" author="lfgalign">
    <node treebank_id="source" node_id="source_1009"/>
    <node treebank_id="target" node_id="target_1007"/>
  </align>
  <align type="good" prob="0.9958" author="lfgalign">
    <node treebank_id="source" node_id="source_1009"/>
    <node treebank_id="target" node_id="target_1006"/>
  </align>
  <align type="good" prob="0.9958" author="lfgalign">
    <node treebank_id="source" node_id="source_1008"/>
    <node treebank_id="target" node_id="target_1009"/>
  </align>
  <align type="good" prob="0.9958" author="lfgalign">
    <node treebank_id="source" node_id="source_1008"/>
    <node treebank_id="target" node_id="target_1007"/>
  </align>
  <align type="good" prob="0.9958" author="lfgalign">
    <node treebank_id="source" node_id="source_1008"/>
    <node treebank_id="target" node_id="target_1006"/>
  </align>
  <align type="fuzzy" author="lfgalign">
    <node treebank_id="source" node_id="source_1007"/>
    <node treebank_id="target" node_id="target_1005"/>
  </align>
</alignments>
</treealign>
