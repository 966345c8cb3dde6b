<?xml version="1.0"?>
<opsa-mef>
  <define-fault-tree name="Cooling">
    <define-gate name="NO-COOLING"><or><basic-event name="PUMP"/><basic-event name="POWER"/></or></define-gate>
    <define-basic-event name="PUMP"><float value="0.02"/></define-basic-event>
    <define-basic-event name="POWER"><float value="0.01"/></define-basic-event>
  </define-fault-tree>
</opsa-mef>
