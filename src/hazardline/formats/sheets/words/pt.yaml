columns:
  id: n, no, núm, número, item?, código?, identificador, cenário?
  notes: comentários, observações, observação, obs, notas, justificativa
  name: nome, designação, cenário
  source: fonte
  node: nó, nó de estudo, seção, secção, área, sistema?, trecho
  design_intent: intenção, intenção de projeto
  phase: fase, etapa, tema
  asset: componente, equipamento, elemento, ativo, peça, atividade, tarefa, processo
  function: função, funções
  failure_mode: modo de falha, modos de falha, modo de falha potencial, falha?
  event: perigo, risco, evento, evento perigoso, evento indesejado, cenário, ameaça, descrição do risco
  parameter: parâmetro, variável
  guideword: palavra guia, palavras guia, palavra chave
  deviation: desvio
  question: pergunta, questão, e se, o que aconteceria se, item de verificação
  answer: resposta, sim não, conforme
  cause: causa, causas possíveis, possíveis causas, causa potencial, causa da falha, evento iniciador, causa raiz
  consequence: consequência, efeito, efeito local, efeito da falha, efeito potencial, impacto, dano
  effect: efeito final, efeito no sistema
  detected_by: detecção, deteção, modo de detecção, método de detecção, modos de detecção
  severity: severidade, gravidade, s, g, consequência, impacto, categoria de severidade
  likelihood: ocorr, probabilidade, p, f, o, frequência, ocorrência, categoria de frequência
  detection: detecção, deteção, d, detectabilidade
  exposure: exposição
  risk: risco, nível de risco, grau de risco, categoria de risco, classe de risco, criticidade, classificação?, prioridade?
  rpn: npr, número de prioridade de risco
  safeguards: mitigação, medidas mitigadoras, prevenção, salvaguardas, proteções, controles, controlos, controles existentes, controles atuais, medidas existentes, medidas de controle, barreiras, medidas preventivas
  barriers: número de barreiras
  sil: sil requerido, sil alvo, nível sil
  action: ação, ações, acção, recomendação, recomendações, ações recomendadas, ação recomendada, ação corretiva, medidas propostas, plano de ação, sugestões
  owner: responsável, quem
  due: prazo, data limite, data prevista, data?
  status: estado, situação
  frequency: frequência, frequência do evento iniciador, frequência inicial
  enabling: condição habilitadora, evento habilitador
  layer: camada de proteção, camada independente de proteção, cip, alarme, válvula de segurança
  pfd: probabilidade de falha na demanda
  credited: independente
  modifier: ignição, probabilidade de ignição, presença, ocupação, modificador, modificadores condicionais
  tolerable: frequência tolerável, frequência alvo, frequência aceitável
  unmitigated: frequência não mitigada
  mitigated: frequência mitigada, frequência residual, frequência resultante
  required_rrf: fator de redução de risco, frr, rrf requerido, redução de risco requerida
  required_pfd: pfd requerida
  sif: função de segurança, função instrumentada de segurança
  subsystem: subsistema
  sensors: sensores, iniciadores
  logic: executor da lógica, lógica
  finals: elemento final, elementos finais, atuador
  voting: votação, arquitetura
  test_interval: intervalo de teste, intervalo entre testes
  achieved_sil: sil atingido, sil alcançado
general:
  description: descrição, detalhe
  value: valor, nível, classe, categoria
  group: avaliação, avaliação do risco, análise de risco, acompanhamento
stages:
  before: antes, inicial, inerente, sem salvaguardas
  now: atual
  after: depois, após, residual, final, novo, nova, revisado
categories:
  health: saúde, segurança, pessoas, pessoal, segurança pessoal
  environment: meio ambiente, ambiente, ambiental, ma, m
  property: patrimônio, património, bens, ativos, instalações
  reputation: reputação, imagem, i
  production: produção, continuidade operacional
units: {/yr: "/ano, por ano, ao ano", /h: por hora, yr: anos, months: meses, h: horas}
guidewords:
  "no": não, nenhum, nenhuma, sem
  more: mais, maior, alto, alta
  less: menos, menor, baixo, baixa
  as well as: também, bem como, além de
  part of: parte de
  reverse: reverso, inverso
  other than: outro que, outro, outra
  early: cedo
  late: tarde
  before: antes
  after: depois
parameters: {flow: "fluxo, vazão, caudal", pressure: pressão, temperature: temperatura, level: nível, composition: composição, concentration: concentração}
grades:
  - nulo, nenhum
  - muito baixo, muito baixa, desprezível, insignificante, extremamente remota
  - baixo, baixa, leve, pouco provável, remota, aceitável, tolerável
  - médio, média, moderado, moderada, possível, ocasional, amarelo
  - alto, alta, grave, provável, sério, elevado
  - muito alto, muito alta, crítico, crítica, frequente, muito provável, vermelho
  - catastrófico, catastrófica, inaceitável, intolerável, não tolerável
values:
  "yes": sim
  "no": não, não conforme
  n/a: não aplicável, não se aplica
  nothing: nenhuma, nenhum, não há
  open: aberta, aberto, pendente
  in-progress: em andamento, em curso
  done: concluída, concluído, fechada, fechado, implementada
  rejected: rejeitada, cancelada
  intolerable: inaceitável, intolerável, não tolerável
  total: soma
  footer: legenda, elaborado por, aprovado por, assinatura
  final: atuador
  people: presença, ocupação
  summed: combinada, produto
  needed: requerida, necessária, alvo
  planned: proposta, proposto, recomendada
  existing: existente
  disowned: sem crédito
  control: malha de controle, malha de controlo
  impaired: fora de serviço
  new: novo, nova
