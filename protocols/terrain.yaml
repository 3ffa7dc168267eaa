# Does relief help or hinder reading a thematic map, and does detail that follows distance?
# docs/techniques/terrain.md describes the technique. Its paper has no user study, so this
# design is ours.
vistrial: 1
title: Thematic maps on terrain
seed: 2010

datasets:
  # A real elevation model with generated areas. Its own values are only for exploring, because
  # every trial has fresh ones.
  hills: {kind: terrain, builtin: jacksboro, label: Score}

# The conditions differ only in their shape. Both have the same shading, and a target has none, so
# that its colour is exactly the legend's.
conditions:
  draped:
    vis: terrain
    label: With hills
    exaggeration: 2.5
    detail: $detail
    detail_m: 1
    distance_m: 1
    below_eyes_m: 0.18
    tilt_deg: 45
    shading: 0.5
    shading_exaggeration: 2.5
    shade_targets: false
    hatching: false
    statistics: false
    switching: false
  flat:
    vis: terrain
    label: Flat
    exaggeration: 0
    detail: $detail
    detail_m: 1
    # It lies at the mean height of the hills, so that its areas are as near, and split as soon.
    distance_m: 0.984
    below_eyes_m: 0.164
    tilt_deg: 45
    shading: 0.5
    shading_exaggeration: 2.5
    shade_targets: false
    hatching: false
    statistics: false
    switching: false

factors:
  condition: {order: latin}
  detail:
    levels: [distance, fixed]
    order: latin
    labels: {distance: Areas merge with distance, fixed: Areas stay as they are}
  # Targets lie in the nearer or the further half of the model, away from its edges.
  north: {levels: [0.1-0.5, 0.5-0.9], order: random}

procedure:
  - say:
      title: Welcome
      text: >
        You will see a model of a landscape, sometimes with its hills and sometimes flat. Each area
        has a score from 0 to 100, and darker means higher. The scores are new for every question.
        You may lean, walk around the model, or pick it up. You may stop at any time: just tell the
        experimenter.

  - say:
      title: The score of an area
      text: >
        One small area is outlined in blue. Read its score. If it has merged with its neighbours,
        get closer until it has a colour of its own. Be as accurate as you can, and as quick as
        that allows. First you can try out each kind of map.
  - block:
      name: value
      cross: &cells [condition, detail, north]
      repeat: 2
      # Each condition is introduced with both kinds of detail, by the names that the ratings use.
      before:
        per: condition
        steps:
          - explore:
              with: {detail: fixed}
              title: Areas stay as they are
              text: Every area keeps its own colour. Pick the model up and put it down.
          - explore:
              with: {detail: distance}
              title: Areas merge with distance
              text: Far areas show their average. Lean in, or bring the model closer, to split them.
      # Two trials give each condition one with each kind of detail.
      practice: &practice {trials: 2, per: condition}
      task:
        kind: terrain-value
        values: fresh
        north: $north
        east: 0.1-0.9
        least_points: 30
        least_width: 0.03
        prompt:
          by: detail
          distance: Areas merge with distance. What is the outlined area's score?
          fixed: Areas stay as they are. What is the outlined area's score?

  - say:
      title: The higher score
      text: >
        Two small areas are outlined and marked A and B. Choose the one with the higher score. The
        height of the ground does not matter.
  - block:
      name: higher
      cross: *cells
      repeat: 2
      practice: *practice
      task:
        kind: terrain-higher
        apart: 0.2-0.6 # so that neither pin covers the other area
        values: fresh
        north: $north
        east: 0.1-0.9
        least_points: 30
        least_width: 0.03
        prompt:
          by: detail
          distance: Areas merge with distance. Which area has the higher score?
          fixed: Areas stay as they are. Which area has the higher score?

  - say:
      title: The average of a region
      text: >
        A region of seven small areas is outlined. Estimate its average score. A merged area also
        covers land outside the region, so get closer to see the region's own areas.
  - block:
      name: mean
      cross: *cells
      repeat: 2
      practice: *practice
      task:
        kind: terrain-mean
        values: fresh
        level: 1
        areas: 7
        north: $north
        east: 0.1-0.9
        least_points: 30
        least_width: 0.03
        prompt:
          by: detail
          distance: Areas merge with distance. What is the region's average score?
          fixed: Areas stay as they are. What is the region's average score?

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
