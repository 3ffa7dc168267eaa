# Does relief help or hinder reading a thematic map, and does detail that follows distance?
# docs/techniques/terrain.md describes the technique. Its paper has no user study, so this
# design is ours.
vistrial: 1
title: Thematic maps on terrain
seed: 2010

datasets:
  # A real elevation model, with generated areas and values.
  hills: {kind: terrain, builtin: jacksboro, label: Score}
  training: {kind: terrain, builtin: jacksboro, label: Score, seed: 2}

conditions:
  draped: {vis: terrain, label: With hills, exaggeration: 2.5, detail: $detail, hatching: false}
  flat: {vis: terrain, label: Flat, exaggeration: 0, detail: $detail, hatching: false}

factors:
  condition: {order: latin}
  dataset: {levels: [hills]}
  detail:
    levels: [distance, fixed]
    order: latin
    labels: {distance: Areas merge with distance, fixed: Areas stay as they are}
  # Targets lie in the nearer or the further half of the model.
  north: {levels: [0-0.5, 0.5-1], order: random}

procedure:
  - say:
      title: Welcome
      text: >
        You will see a model of a landscape, sometimes with its hills and sometimes flat. Each area
        has a score from 0 to 100, and darker means higher. You may lean, walk around it, or pick it
        up. You may stop at any time: just tell the experimenter.
  - explore:
      with: {dataset: training, condition: draped, detail: fixed}
      text: Pick the model up and put it down. Left and right change how scores become colours.
  - explore:
      with: {dataset: training, condition: draped, detail: distance}
      text: Here, far areas merge and show their average. Lean in, or bring it closer, to split them.

  - say:
      title: The score of an area
      text: >
        One small area is outlined in blue. Read its score. If it has merged with its neighbours,
        get closer until it has a colour of its own. Be as accurate as you can, and as quick as
        that allows.
  - block:
      name: value
      cross: &cells [condition, detail, north]
      repeat: 2
      practice: {trials: 2, per: condition}
      task:
        kind: terrain-value
        north: $north
        least_points: 10
        prompt: What is the score of the outlined area?

  - say:
      title: The higher score
      text: >
        Two small areas are outlined and marked A and B. Choose the one with the higher score. The
        height of the ground does not matter.
  - block:
      name: higher
      cross: *cells
      repeat: 2
      practice: {trials: 1, per: condition}
      task:
        kind: terrain-higher
        north: $north
        least_points: 10
        prompt: Which area has the higher score?

  - say:
      title: The average of a region
      text: A region of several small areas is outlined. Estimate its average score.
  - block:
      name: mean
      cross: *cells
      repeat: 2
      practice: {trials: 1, per: condition}
      task:
        kind: terrain-mean
        north: $north
        least_points: 100
        prompt: What is the average score of the outlined region?

  - ask:
      - name: relief_ease
        likert: 5
        per: condition
        labels: &ease [Very hard, Very easy]
        text: How easy was the map to read in this form?
      - name: detail_ease
        likert: 5
        per: detail
        labels: *ease
        text: How easy was the map to read like this?
      - {name: comments, free_text: true, text: "Is there anything else that you would like to say?"}

# For `simulate` only. These effects are made up.
simulation:
  error: 7
  time: 9 s
  movement: 0.15
  effects:
    condition:
      draped: {error: 1.3, time: 1.1, preference: -0.5}
    detail:
      distance: {time: 1.3, movement: 2.5, preference: -0.5}

analysis:
  - lmm: >-
      sqrt(error) ~ condition * detail + north + (1 | participant)
      + (1 | participant:condition) + (1 | participant:detail) + (1 | participant:north)
      + (1 | participant:condition:detail)
    only: {task: terrain-value}
  - glmm: >-
      correct ~ condition * detail + north + (1 | participant)
      + (1 | participant:condition) + (1 | participant:detail) + (1 | participant:north)
      + (1 | participant:condition:detail)
    only: {task: terrain-higher}
  - lmm: >-
      sqrt(error) ~ condition * detail + north + (1 | participant)
      + (1 | participant:condition) + (1 | participant:detail) + (1 | participant:north)
      + (1 | participant:condition:detail)
    only: {task: terrain-mean}
  - lmm: >-
      log(time_s) ~ condition * detail + north + (1 | participant)
      + (1 | participant:condition) + (1 | participant:detail) + (1 | participant:north)
      + (1 | participant:condition:detail)
    per: task
  - friedman: relief_ease ~ condition | participant
  - friedman: detail_ease ~ detail | participant
