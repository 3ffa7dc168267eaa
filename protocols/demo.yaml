# A three-minute tour: each kind of map, both tasks, and a short questionnaire.
vistrial: 1
title: A three-minute tour
seed: 3

datasets:
  us: {builtin: us-states}

conditions:
  choropleth: {vis: choropleth, label: Choropleth}
  monochrome-prism: {vis: prism, coloured: false, label: Monochrome prism}
  coloured-prism: {vis: prism, coloured: true, label: Coloured prism}

factors:
  condition: {order: balanced-latin}

procedure:
  - say:
      title: Welcome to vistrial
      text: >
        This is a three-minute study. You will see maps on which every state has a value from 0 to
        100, shown by colour, by height or by both, and estimate some of those values.
  - explore:
      with: {condition: coloured-prism}
      text: This is population density, on a square-root scale. Pick the map up and tilt it.
  - block:
      name: comparison
      cross: [condition]
      practice: {trials: 1, per: condition, feedback: true}
      task: {kind: comparison, answer: 10-90, distance_deg: 10-28}
  - block:
      name: region
      with: {condition: coloured-prism}
      task: {kind: region, areas: 5, answer: 15-85}
  - ask:
      - {name: ease, rank: condition, text: "Rank the maps by how easy they were to read, easiest first."}
      - {name: comfort, likert: 5, text: "How comfortable was this?"}

simulation:
  effects:
    condition:
      choropleth: {error: 1.3, time: 0.75, movement: 0.4}
      coloured-prism: {preference: 1}

analysis:
  - lmm: sqrt(error) ~ condition + (1 | participant)
    only: {block: comparison}
  - friedman: ease ~ condition | participant
