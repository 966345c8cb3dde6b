columns:
  id: n, no, núm, número, ítem?, código?, identificador, escenario?
  notes: comentarios, observaciones, notas, justificación
  name: nombre, denominación, escenario
  source: fuente
  node: nodo, sección, área, sistema?
  design_intent: intención, intención de diseño, intención del diseño
  phase: fase, etapa, tema
  asset: componente, equipo, elemento, activo, pieza, actividad, tarea, proceso, paso del proceso
  function: función
  failure_mode: modo de fallo, modo de falla, modos de fallo, modos de falla, modo potencial de falla, fallo?, falla?
  event: peligro, riesgo, evento, suceso, evento peligroso, escenario, amenaza, descripción del riesgo
  parameter: parámetro, variable
  guideword: palabra guía, palabras guía, palabra clave
  deviation: desviación, desviaciones, desvío
  question: pregunta, qué pasa si, qué pasaría si, qué ocurre si, punto de verificación
  answer: respuesta, sí no, cumple
  cause: causa, causas posibles, causa potencial, causa del fallo, causa de la falla, evento iniciador, suceso iniciador, causa raíz
  consequence: consecuencia, efecto, efecto local, efecto del fallo, efecto de la falla, efecto potencial, impacto
  effect: efecto final, efecto en el sistema
  detected_by: detección, método de detección
  severity: severidad, gravedad, s, g, c, consecuencia, impacto
  likelihood: ocu, ocurr, probabilidad, p, f, o, frecuencia, ocurrencia
  detection: detección, d, detectabilidad
  exposure: exposición
  avoidance: posibilidad de evitar
  risk: riesgo, nivel de riesgo, nr?, índice de riesgo, grado de riesgo, criticidad, valor del riesgo, clasificación?, prioridad?
  rpn: npr, ipr, número de prioridad de riesgo
  safeguards: mitigación, medidas de mitigación, prevención, salvaguardas, salvaguardias, protecciones, controles, controles existentes, controles actuales, medidas existentes, medidas de control, barreras, medidas preventivas
  barriers: número de barreras
  sil: sil requerido, sil objetivo, nivel sil
  action: acción, acciones, recomendación, recomendaciones, acciones recomendadas, acción recomendada, acción correctiva, medidas propuestas, plan de acción
  owner: responsable, quién
  due: plazo, fecha límite, fecha prevista, fecha compromiso, fecha?
  status: estado, estatus
  frequency: frecuencia, frecuencia del evento iniciador, frecuencia inicial
  enabling: condición habilitadora, condición habilitante, evento habilitador
  layer: capa de protección, capa independiente de protección, cpi, alarma, válvula de seguridad
  pfd: probabilidad de falla en demanda, probabilidad de fallo en demanda
  credited: independiente
  modifier: ignición, probabilidad de ignición, presencia, ocupación, modificador, modificadores condicionales
  tolerable: frecuencia tolerable, frecuencia objetivo, frecuencia aceptable
  unmitigated: frecuencia no mitigada, frecuencia sin mitigar
  mitigated: frecuencia mitigada, frecuencia residual, frecuencia intermedia, frecuencia resultante
  required_rrf: factor de reducción de riesgo, frr, rrf requerido, reducción de riesgo requerida
  required_pfd: pfd requerida, pfd objetivo
  sif: función de seguridad, función instrumentada de seguridad
  subsystem: subsistema
  tag: etiqueta
  sensors: sensores
  logic: lógica, resolvedor lógico
  finals: elemento final, elementos finales
  voting: votación, arquitectura
  test_interval: intervalo de prueba, intervalo de pruebas
  achieved_sil: sil alcanzado, sil obtenido
  type: tipo
general:
  description: descripción, detalle
  value: valor, nivel, clase
  group: evaluación, valoración, evaluación del riesgo, valoración del riesgo, seguimiento
stages:
  before: antes, inicial, inherente, sin salvaguardas, puro
  now: actual
  after: después, residual, final, nuevo, nueva, revisado, revisada
categories:
  health: salud, seguridad, personas
  environment: medio ambiente, ambiente, ambiental, ma
  property: bienes, activos, económico, instalaciones, propiedad
  reputation: reputación, imagen
  production: producción
units: {/yr: "/año, por año, al año", /h: por hora, yr: años, months: meses, h: horas}
guidewords:
  "no": no, sin, ninguno
  more: más, alto, alta, mayor
  less: menos, bajo, baja, menor
  as well as: además de, además, así como
  part of: parte de
  reverse: inverso, inversa, inversión
  other than: otro que, otro, distinto de, en vez de, diferente de
  early: temprano
  late: tarde
  before: antes
  after: después
parameters: {flow: "flujo, caudal", pressure: presión, temperature: temperatura, level: nivel, composition: composición, concentration: concentración}
grades:
  - nulo, ninguno
  - muy bajo, muy baja, insignificante, despreciable, raro, rara
  - bajo, baja, leve, menor, poco probable, remota, aceptable, verde
  - medio, media, moderado, moderada, posible, ocasional, amarillo
  - alto, alta, grave, mayor, importante
  - muy alto, muy alta, muy grave, crítico, crítica, frecuente, muy probable, rojo
  - catastrófico, catastrófica, extremo, inaceptable, casi seguro
values:
  "yes": sí, s, cumple
  "no": no cumple
  n/a: no aplica, no aplicable, no procede
  nothing: ninguna, ninguno, no hay
  open: abierta, abierto, pendiente
  in-progress: en curso, en proceso, en progreso
  done: cerrada, cerrado, completada, completado, hecho, realizada, implementada
  rejected: rechazada, rechazado, cancelada, cancelado
  ditto: ídem, igual que arriba
  intolerable: inaceptable
  total: suma
  footer: leyenda, elaborado por, aprobado por, revisado por, firma, nota
  logic: lógica
  final: elemento final, válvula
  alarm: alarma
  people: presencia, ocupación
  summed: combinada, producto, acumulada
  needed: requerido, requerida, objetivo
  planned: propuesta, propuesto, recomendada
  existing: existente
  disowned: sin crédito
  control: lazo de control, controlador
  impaired: fuera de servicio
  new: nuevo, nueva
  partial: parcial
