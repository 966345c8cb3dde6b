# Words as they stand in people's sheets. Case, accents, punctuation and plurals do not matter.
# A word may have several roles: the column's content then decides. One that ends in ? is weak evidence.
columns:
  # These hold the words of a role, and are not it.
  extra: who is at risk, who might be harmed, persons at risk, people at risk, actions taken, action taken, date raised, date identified, risk type, hazard type, cause type, consequence type, safeguard type
  id: sif tag?, sif id?, sif no?, id, no, nr, number, ref, ref no, reference?, item no, item?, s no, sl no, sr no, serial no, row, line no, index?, case, case id, case no,
    hazop case, hazop case id, hazop id, hazop no, hazard id, hazard no, hazard ref, risk id, risk no, risk ref, scenario id, scenario no, scenario number, hazard number, item number, scenario ref, scenario?,
    lopa id, lopa no, lopa ref?, fmea id, failure id, fm id, action id?, action no?, rec no?, recommendation no?, identifier, identification number, code?, q no, question no
  notes: notes, comments, remarks, observations, other info, additional information, justification, rationale, assumptions, evidence, findings?
  name: name, title, scenario, scenario description, scenario title, scenario name, sif description, sif name, function description, safety function?, service, device description,
    equipment description, model?, hazard?, hazardous event?, event?
  source: source, data source, reference?, certificate
  node: part considered?, node title, node, study node, hazop node, node name, node description, node no?, node id?, section, system?, area, process unit?, plant section
  design_intent: design intent, design intention, intention, intent, node intent
  phase: phase, life cycle phase, project phase, stage, operating mode, mode of operation, topic, category?, subject?, theme
  asset: asset, component, item, equipment, part, element?, item function, component name, part name, device, subsystem, unit?, object, process step, process, step, activity, task,
    assembly, involved equipment?, process function, location?
  function: function, functions requirements, requirement?, purpose, item function?
  failure_mode: failure mode, failure modes and causes, failure mode and cause, potential failure mode, failure?, fault mode, fault?, mode of failure, failure description, functional failure?, problem?, what can go wrong?, defect?
  event: what could go wrong, title?, concern, scenario title?, mishap, hazardous condition, hazard, hazardous event, event, risk, risk description, description of risk, risk event, risk name, risk title, risk statement, undesired event, unwanted event, top event, accident,
    accident scenario, scenario, scenario description, hazard description, hazardous situation, threat?, danger, problem, issue?, incident, what can go wrong, hazard identified
  parameter: parameter, process parameter, variable, process variable, property?, characteristic, element?, attribute
  guideword: guideword, guide word, gw, keyword, key word, guide phrase, prompt?
  deviation: deviation, process deviation, possible deviation
  question: question, what if, what if question, check, checklist item, check item, checkpoint, check point, item to check, requirement?, criterion?, item?
  answer: answer, yes no, y n, yes no n a, y n na, y n n a, yes no na, response?, compliant, compliance, ok?, result?, status?
  cause: why?, if?, vulnerability?, causal factor, contributing factor, mechanism?, cause, possible cause, potential cause, failure cause, cause of failure, root cause, cause mechanism, failure mechanism?, initiating event, initiating cause, initiator, ie,
    initiating event description, threat, trigger, reason?, potential cause mechanism of failure, source of risk
  consequence: what happens?, then?, failure consequence, effect on user, so what?, damage?, consequence, possible consequence, potential consequence, effect, local effect, failure effect, effect of failure, potential effect of failure, potential failure effect,
    impact, impact event, impact description, outcome, harm, result?, hazard consequence, consequence description, answer?, hazardous scenario?, immediate effect
  effect: system failure effect, end failure effect, global failure effect, end effect, global effect, system effect, final effect, effect on system, system level effect, next higher level effect?, next level effect?, plant effect, overall effect
  detected_by: current design controls detection, current process controls detection, how do we know?, diagnostic?, detection, detection method, method of detection, failure detection, means of detection, detected by, how detected, detection controls, current controls detection, symptom, indication
  severity: severity of harm, loss?, size of loss, severity, sev, s, c, i?, consequence, cons, impact, consequence category, consequence class, consequence level, consequence rating, consequence score, severity level, severity rating,
    severity class, severity category, seriousness, gravity, magnitude, effect?, harm?, impact score, impact rating
  likelihood: probability of harm, occurence, likelyhood, likelihood, l, p, f, o, w?, lik, likeliness, probability, prob, frequency, freq, occurrence, occ, occur, chance, probability of occurrence, likelihood of occurrence, demand rate, demand
  detection: detection, d, det, detect, detectability, detection rating, non detection
  exposure: exposure, occupancy, presence, frequency of presence, frequency of exposure, exposure time, e?, f?
  avoidance: avoidance, possibility of avoiding, possibility of avoidance, probability of avoiding, avoidability, controllability
  risk: asil, risk code, risk assessment code, rac, hri, risk grade, risk band, overall risk, risk status?, risk, r, rr, risk rank, risk ranking, risk rating, risk level, risk score, risk class, risk index, risk category?, risk value, risk number, risk factor, risk priority, rank, ranking?, rating?, score, level?,
    priority?, criticality, risk exposure, exposure?, s x l, l x s, p x s, s x p, p x i, l x c, c x l, l x i, s x o, ri, total?, acceptability, risk acceptance, ap, action priority
  rpn: rpn, risk priority number, s x o x d, risk priority?
  safeguards: current design controls prevention, current process controls prevention, defences, safety features, risk control measure, safeguards, existing safeguards, protection, protective measures, controls, existing controls, current controls, control measures, existing measures, barriers, existing barriers,
    prevention, prevention controls, preventive controls, preventive measures, current process controls, current design controls, compensating provisions, mitigation, mitigating measures,
    safety measures, precautions, measures?, risk control, protection layers?
  barriers: barriers, number of barriers, no of barriers, barrier count, independent barriers, number of ipls, no of ipls
  sil: overall sil, selected sil, sil selected, final sil, sil, eil?, ail?, cil?, required sil, sil required, target sil, sil target, sil level, sil requirement, sil rating, assigned sil, sil class, safety integrity level, integrity level, sif integrity level, sil needed, target?
  action: fix?, plan?, approach?, mitigating action, contingent action, preventive action, preventative action, follow up action, mitigation measure?, action, recommendation, recommended action, actions required, action item, action description, corrective action, further action, proposed action, suggested safeguards, proposed safeguards,
    additional safeguards, additional controls, further controls, additional measures, proposed measures, recommended controls, proposed mitigation, mitigation plan, mitigation strategy, mitigation action, action plan,
    risk response, response?, treatment, risk treatment, risk reducing measures, countermeasure, remedy, improvement, task?, contingency plan, contingency, solution, action no?, action ref?, action id?, rec no?, recommendation no?
  owner: action allocated to, allocated to, person responsible, lead?, owner, responsible, responsibility, action by, action owner, by, who, by whom, assigned to, assignee, responsible party, responsible person, action party, resp, risk owner?, actionee
  due: target?, timescale, planned date, due, due date, deadline, target date, by when, when, target completion date, completion date?, date?, timing?
  status: status, action status, state, progress?, open closed
  frequency: how often, threat frequency, cause freq, initiating event factor, ie factor, demand interval, event interval, years between events, return period, mtbf?, probability per operation, failure probability per operation, probability per opportunity, error probability, hep, frequency, freq, ie frequency, ief, initiating event frequency, initiating frequency, initiation likelihood, initiating cause frequency, initiating likelihood, cause frequency, icl,
    initiating cause likelihood, event frequency?, likelihood?, frequency of initiating event, demand rate?, f?, fi, ie freq, events per year, rate?
  multiplier: operations per year, opportunities per year, number of operations, occasions per year, transfers per year, batches per year, multiplier,
    operations per month, operations per week, operations per day, batches per month, batches per week, batches per day, transfers per month, transfers per week, transfers per day,
    frequency multiplier, number of items, no of items, number of loops, number of units, quantity, qty
  enabling: enabling, enabling condition, enabling event, enabler, enabling probability, enabling factor, time at risk, use factor, enabling event or condition
  layer: ipl, independent protection layer, protection layer, layer, layer of protection, safeguard?, barrier?, bpcs, basic process control system, control system, control loop, alarm, alarm and operator response,
    operator response, operator action, operator intervention, relief, relief valve, relief device, pressure relief, psv, prv, general process design, process design, design?, additional mitigation, mitigation,
    bund, dike, restricted access, other ipl, other protection, mechanical protection, physical protection, passive protection, sis, existing sif, interlock, procedure, human intervention
  pfd: pfd, pfdavg, ipl pfd, probability of failure on demand, credit, ipl credit, barrier pfd, barrier effectiveness, ipl effectiveness, ipl availability, ipl reliability, probability of success
  credited: effective, auditable, specific, dependable, in place, installed, ipl in place, ipl status, safeguard status, ipl valid, ipl effective, ipl, is ipl, is it an ipl, valid ipl, ipl y n, ipl yes no, credited, credit taken, independent, qualifies as ipl
  modifier: modifier, conditional modifier, cm, ignition, probability of ignition, ignition probability, occupancy, occupancy factor, presence, probability of presence, personnel presence, exposure,
    probability of personnel in affected area, fatality, probability of fatality, probability of fatal injury, probability of injury, vulnerability, probability of explosion, avoidance
  tolerable: target factor, target freq, tolerable freq, tolerable, tmel, tef, tolerable frequency, target frequency, tolerable risk, target mitigated event likelihood, risk target, target risk, target likelihood, target?, risk tolerance,
    risk tolerance criteria, tolerable event frequency, acceptable frequency, maximum tolerable frequency, tolerable likelihood, risk criteria, rtc
  unmitigated: unmitigated frequency, unmitigated event frequency, unmitigated likelihood, unmitigated event likelihood, frequency of unmitigated consequence, unmitigated risk, uef, uel, unmitigated
  total_pfd: total pfd, combined pfd, overall pfd, total pfd for all ipls, product of pfds, total ipl pfd, total credits, total ipl credits
  mitigated: result?, total?, mitigated freq, mitigated frequency, mitigated event frequency, mitigated event likelihood, mitigated likelihood, mel, mef, intermediate event likelihood, intermediate event frequency, intermediate frequency, iel,
    frequency without sif, frequency of mitigated consequence, residual frequency, resulting frequency, scenario frequency, consequence frequency, outcome frequency, total frequency, mitigated, mitigated risk, calculated frequency, final frequency
  sif_pfd: pfd sis, pfd sif, sif pfd, pfd of sif, sis pfd, sif, sif integrity level, sif pfdavg, proposed sif, new sif
  with_sif: frequency with sif, mitigated frequency with sif, frequency after sif
  required_rrf: protection gap, required rrf, rrf, rrf required, target rrf, risk reduction factor, required risk reduction, risk reduction required, required risk reduction factor, risk reduction, risk gap, gap, lopa gap, lopa ratio, rrf gap
  required_pfd: required pfd, pfd required, target pfd, pfd target, required pfdavg, target pfdavg, required sif pfd, max pfd, lopa ratio?
  tolerable_met: tolerable met, risk tolerance criteria met, criteria met, target met, meets target, acceptable, tolerable, risk acceptable
  sif: sif, sif id, sif no, sif tag, sif ref, sif number, safety function, safety instrumented function, loop?, interlock?, function id
  subsystem: subsystem, sub system, group, role, element?, part?, element type
  tag: tag, tag no, tag number, device tag, equipment tag, instrument tag, device, equipment, instrument, component, equipment id
  sensors: sensor, sensor tag, initiator, input, transmitter, sensor subsystem
  logic: logic solver, logic, plc, safety plc, logic solver tag
  finals: final element, final element tag, actuator, output, valve?, fe
  voting: voting, architecture, moon, configuration, vote, redundancy
  mode: mode, demand mode, mode of operation, operating mode
  test_interval: test interval, proof test interval, ti, pti, t1, proof test, proof test period, test period
  test_coverage: test coverage, proof test coverage, ptc, cpt
  mission_time: mission time, lifetime, useful life
  mttr: mttr, repair time, mean time to repair, mean time to restoration
  beta: beta, beta factor, common cause, common cause factor, ccf
  beta_d: beta d, betad
  achieved_pfd: pfd, pfdavg, pfd avg, achieved pfd, calculated pfd, achieved pfdavg, total pfd, sif pfd
  achieved_rrf: achieved rrf, rrf achieved, calculated rrf, rrf
  achieved_sil: achieved sil, sil achieved, calculated sil, verified sil, actual sil
  lambda_du: lambda du, du, ldu, dangerous undetected, dangerous undetected failure rate
  lambda_dd: lambda dd, dd, ldd, dangerous detected, dangerous detected failure rate
  lambda_s: lambda s, lambda su, lambda sd, su, sd, safe failure rate, safe detected, safe undetected, lambda safe
  lambda_d: lambda d, dangerous failure rate
  mttf: mttfd, mttf d, mttf dangerous, mttf
  diagnostic_coverage: dc, diagnostic coverage
  safe_failure_fraction: sff, safe failure fraction
  type: type, device type, type a b, element type?
  systematic_capability: sc, systematic capability, sil capability
# Headers that take their meaning from the group above them, or from the column before them.
general:
  description: description, desc, details, text, name, what
  value: value, probability, prob, factor, rating, score, class, level, rank, p
  group: risk assessment, risk evaluation, risk estimation, risk analysis, risk matrix, risk graph, assessment, evaluation, results, action results, follow up, identification, failure data, failure rates
stages:
  before: before, initial, inherent, unmitigated, raw, gross, pre, original, without safeguards, without controls, before safeguards, before controls, before mitigation, pre mitigation, uncontrolled, before risk reduction
  now: current, existing, present, with safeguards, with existing safeguards, with controls, after safeguards
  after: after, residual, revised, new, final, post, net, mitigated, target, reduced, resulting, future, after actions, after recommendations, after mitigation, post mitigation, action results, after risk reduction, res, rev, re assessed
categories:
  health: health, safety, people, personnel, person, human, injury, life, health and safety, h, s, p
  environment: environment, environmental, env, e
  property: property, asset, economic, economy, financial, finance, cost, commercial, business, material, a, f, c, b
  reputation: reputation, image, r
  production: production, operability, downtime
  community: community, public
units:
  /yr: /yr, /year, /y, /a, per year, per yr, per annum, yr-1, y-1, a year, annual, pa
  /h: /h, /hr, /hour, per hour, per hr, per h, h-1, hr-1
  yr: years, year, yr, yrs, y
  months: months, month, mo, mths
  days: days
  h: hours, hour, h, hr, hrs
  credits: credit, credits, log, log10, order of magnitude, orders of magnitude
  RRF: rrf, risk reduction factor
guidewords:
  "no": no, none, not, no not, not no, no none, loss of, zero
  more: more, high, higher, more of, more high, too high, too much, increase
  less: less, low, lower, less of, less low, too low, too little, decrease
  as well as: as well as, also, more than, additional
  part of: part of, partial
  reverse: reverse, opposite, backward
  other than: other than, other, instead, wrong
  early: early, too early, sooner
  late: late, too late, later
  before: before
  after: after
parameters: {flow: flow, pressure: pressure, temperature: temperature, level: level, composition: composition, concentration: concentration}
# Words for a class or a risk level, from the least to the greatest.
grades:
  - none, no risk, incredible, impossible, eliminated
  - very low, vl, negligible, insignificant, trivial, rare, very unlikely, very rare, improbable, extremely unlikely, minimal, almost impossible, broadly acceptable
  - low, l, minor, unlikely, remote, slight, marginal, small, seldom, acceptable, green
  - medium, m, med, moderate, possible, occasional, tolerable, alarp, significant, yellow, amber
  - high, h, major, serious, likely, probable, substantial, undesirable, orange
  - very high, vh, severe, critical, very likely, frequent, red
  - extreme, e, catastrophic, almost certain, certain, disastrous, unacceptable, intolerable, not acceptable
values:
  "yes": yes, y, true, ok, x, ✓, ✔, ☑, compliant, pass, met
  "no": no, n, false, not ok, nok, non compliant, fail, not met
  n/a: n/a, na, n.a., not applicable, not relevant, not credible, no credible cause, no credible causes, no causes identified
  nothing: none, no, nil, none identified, none required, no action, no action required, no further action, no recommendation, no safeguards, not required, no ipl, not used
  open: open, new, not started, pending, to do, outstanding, planned, overdue
  in-progress: in progress, ongoing, started, under way, in review, wip
  done: done, closed, complete, completed, implemented, resolved, finished
  rejected: rejected, cancelled, canceled, withdrawn, declined, superseded
  ditto: ditto, as above, same as above, see above, idem
  intolerable: unacceptable, intolerable, not acceptable
  total: total, sum, subtotal, overall, sif total, average
  footer: note, notes, legend, key, abbreviations, prepared by, approved by, checked by, reviewed by, signature, signed, page, revision history, definitions
  sensor: sensor, input, initiator, transmitter
  logic: logic, logic solver, plc, solver
  final: final element, final, actuator, output, valve, fe
  control: bpcs, basic process control system, control system, control loop, dcs
  alarm: alarm, operator response, operator intervention, operator action
  people: occupancy, presence, personnel, exposure, fatality, fatal, injury, vulnerability, avoidance
  summed: total, overall, combined, product, sum, all, cumulative, aggregate, resulting
  needed: required, needed, gap, target, max, maximum, allowable, missing, shortfall
  planned: proposed, recommended, planned, future, to be installed, after recommendation, after action, not yet installed
  existing: existing, in place, installed, in service
  disowned: not credited, no credit, not an ipl, non ipl, out of service, decommissioned
  occasion: per operation, per opportunity, per demand, per batch, per transfer, per shift, per start, error probability, hep
  success: effectiveness, efficiency, availability, reliability, success
  interval: interval, period, mtbf, between
  mitigating: additional mitigation
  impaired: bypassed, inhibited, overridden, disabled, not installed, not working, not in service, not in place
  new: new
  partial: partial, pst, pvst
  additional: additional ipl, additional layer, additional protection layer, additional safeguard, further ipl, extra ipl
