# A study to start from. It runs as it stands; docs/design/protocol.md has every key.
#
#   vistrial check protocol.yaml
#   vistrial audit protocol.yaml
#   vistrial view protocol.yaml --display desktop
#   vistrial simulate protocol.yaml --db simulated.db --participants 4
#   vistrial run protocol.yaml --db study.db
vistrial: 1
title: My study
seed: 1   # with the slot, this decides every order and every stimulus

datasets:
  us: {builtin: us-states}
  # Your own areas, from GeoJSON, TopoJSON, a Shapefile or a GeoPackage, and a CSV of values:
  # mine:
  #   areas: districts.geojson
  #   id: code                  # the attribute that tells the areas apart
  #   values: {file: values.csv, id: code, column: density}
  #   transform: sqrt           # none, sqrt, fourth-root or log; the result is scaled to 0-100

# The label is what participants see.
conditions:
  colour: {vis: choropleth, label: Flat map}
  height: {vis: prism, coloured: true, max_height_m: 0.2, label: Raised map}

# Orders: fixed, random, latin, balanced-latin, complete, or between (one level a participant).
factors:
  condition: {order: balanced-latin}
  dataset: {order: fixed}
  range: {levels: [20-40, 40-60, 60-80], order: random}

procedure:
  - say: Adjust the headset until this text is sharp.
  - block:
      name: region
      cross: [condition, dataset, range]   # outermost first
      repeat: 2
      before:                              # when each condition is first met
        per: condition
        steps:
          - explore: Pick the map up, move it and tilt it for as long as you like.
      practice: {trials: 1, per: condition, feedback: true}
      task:
        kind: region     # or comparison
        areas: 5         # any setting may vary by a factor, as in {by: dataset, us: 5, mine: 15-20},
        answer: $range   # or take the factor's level
        cv: 0.4-0.6
  - rest: 30 s
  - ask:
      - {name: ease, rank: condition, text: "Rank the maps by how easy they were to read, easiest first."}
      - {name: confidence, likert: 5, per: condition, text: "How confident were you in your answers?"}
      - {name: age, number: 18-90, text: "How old are you?"}
      - {name: comments, free_text: true, text: "Is there anything that you would like to add?"}

# What `simulate` makes its participants do. Effects multiply the error and the time.
simulation:
  error: 7
  time: 12 s
  effect_sd: 0.15   # how much the effects differ between participants
  effects:
    condition:
      colour: {error: 1.3, time: 0.8}

# The last term of each model lets every participant have their own effect of the condition.
# Without this section, `check` shows the plan that follows from the design.
analysis:
  - lmm: sqrt(error) ~ condition + (1 | participant) + (1 | participant:condition)
  - lmm: log(time_s) ~ condition + (1 | participant) + (1 | participant:condition)
