<?xml version="1.0"?>
<!-- A made-up model with one of most things, for the fuzzer to break. -->
<opsa-mef>
  <define-initiating-event name="Leak" event-tree="First">
    <attributes><attribute name="frequency-per-year" value="0.1"/></attributes>
  </define-initiating-event>
  <define-rule name="Open">
    <if>
      <test-functional-event name="Detect" state="failure"/>
      <set-house-event name="Bypass"><constant value="true"/></set-house-event>
      <block><collect-expression><float value="0.5"/></collect-expression></block>
    </if>
  </define-rule>
  <define-event-tree name="First">
    <define-functional-event name="Detect"><label>Gas is detected</label></define-functional-event>
    <define-sequence name="Safe"/>
    <define-sequence name="Onward"><rule name="Open"/><event-tree name="Second"/></define-sequence>
    <define-branch name="Missed">
      <collect-formula><gate name="Sensors"/></collect-formula>
      <sequence name="Onward"/>
    </define-branch>
    <initial-state>
      <fork functional-event="Detect">
        <path state="success">
          <collect-formula><not><gate name="Sensors"/></not></collect-formula>
          <sequence name="Safe"/>
        </path>
        <path state="failure"><branch name="Missed"/></path>
      </fork>
    </initial-state>
  </define-event-tree>
  <define-event-tree name="Second">
    <define-sequence name="Fire"/>
    <initial-state><collect-formula><gate name="Top"/></collect-formula><sequence name="Fire"/></initial-state>
  </define-event-tree>
  <define-fault-tree name="Plant">
    <define-gate name="Top">
      <label>No isolation</label>
      <or>
        <gate name="Sensors"/>
        <event name="Train.Down" type="gate"/>
        <and><house-event name="Bypass"/><xor><event name="Valve"/><event name="Pipe"/></xor></and>
      </or>
    </define-gate>
    <define-gate name="Sensors">
      <atleast min="2"><basic-event name="S1"/><basic-event name="S2"/><basic-event name="S3"/></atleast>
    </define-gate>
    <define-gate name="Often">
      <and><event name="Demand"/><cardinality min="1" max="1"><event name="Valve"/><event name="Pipe"/></cardinality></and>
    </define-gate>
    <define-component name="Train" role="private">
      <define-gate name="Down"><iff><event name="Pump"/><not><event name="Valve"/></not></iff></define-gate>
      <define-basic-event name="Pump">
        <GLM><float value="0.01"/><parameter name="Rate"/><float value="0.1"/><system-mission-time/></GLM>
      </define-basic-event>
    </define-component>
    <define-CCF-group name="Like" model="MGL">
      <members><basic-event name="S1"/><basic-event name="S2"/><basic-event name="S3"/></members>
      <distribution><exponential><parameter name="Rate"/><system-mission-time/></exponential></distribution>
      <factors>
        <factor level="2"><beta-deviate><int value="1"/><int value="9"/></beta-deviate></factor>
        <factor level="3"><histogram><int value="0"/><bin><float value="0.5"/><int value="1"/></bin></histogram></factor>
      </factors>
    </define-CCF-group>
  </define-fault-tree>
  <model-data>
    <define-house-event name="Bypass"><constant value="false"/></define-house-event>
    <define-parameter name="Rate" unit="hours-1">
      <lognormal-deviate><float value="1e-5"/><float value="3"/><float value="0.95"/></lognormal-deviate>
    </define-parameter>
    <define-basic-event name="Demand">
      <attributes><attribute name="frequency-per-year" value="2"/></attributes>
    </define-basic-event>
    <define-basic-event name="Valve">
      <periodic-test>
        <parameter name="Rate"/><float value="0.1"/><int value="2190"/><int value="730"/><system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="Pipe">
      <switch>
        <case>
          <gt><system-mission-time/><int value="100"/></gt>
          <Weibull><float value="1e5"/><float value="2"/><int value="0"/><system-mission-time/></Weibull>
        </case>
        <div><pow><float value="0.1"/><int value="2"/></pow><int value="4"/></div>
      </switch>
    </define-basic-event>
  </model-data>
</opsa-mef>
