# Several forests at once against one at a time: the comparison that Nam, McCullough, Tveite,
# Espinosa, Perry, Wilson and Keefe (2019), "Worlds-in-Wedges", propose in section 5.3 and did not
# run. The design and the wording are ours. docs/techniques/wedges.md describes both conditions.
vistrial: 1
title: Worlds-in-Wedges and one world at a time
seed: 2019

# These are made up; that page shows how to read real ones.
datasets:
  forests: {kind: forest, generate: 600}
  training: {kind: forest, generate: 240, seed: 2}   # so that no trial shows a forest seen before

# The two differ only in whether the view is divided. Both show every disc with its glyphs, and
# fill the same 220 degrees. One world at a time needs left and right to change worlds, so neither
# steps sideways. From 42 m away the crowns lie under a question that is easy to look up to.
conditions:
  wedges:
    {vis: wedges, label: Side by side, browse: false, span_deg: 220, start_m: 42, sidestep: false}
  one-world:
    {vis: one-world, label: One at a time, browse: false, span_deg: 220, start_m: 42, all_glyphs: true}

factors:
  condition: {order: balanced-latin}
  dataset: {levels: [forests]}
  question: {levels: [carbon, height, species], order: latin}
  worlds: {levels: [2, 3, 4], order: random}
  share: {levels: [10-35, 35-70, 70-95], order: random}

procedure:
  - say:
      title: Welcome
      text: >
        You will stand in computer-generated forests and compare them, in two ways. If you feel at
        all unwell, or want to stop for any reason, just tell the experimenter.
  - ask:
      - name: sickness_before
        number: 0-20
        text: How sick do you feel now, from 0 (not at all) to 20 (about to be sick)?
  - say:
      title: The forests
      text: >
        Each forest has a letter. Only the trees inside its four white rings count: the pale trees
        behind them are scenery. A disc shows the same trees as symbols. A taller stem is a taller
        tree, more branches and roots mean more carbon, and each colour is a species.
  - say:
      title: Getting about
      text: |
        Hold the trigger on a tree to read about it.
        Push the stick forwards or back to walk.
        Point the controller straight up, and the stick flies.
        Squeeze the grip and swing your hand to turn the forest.
        Squeeze the other hand's grip to move in all the forests at once.

  - block:
      name: most
      cross: [condition, question, worlds]
      before:
        per: condition
        steps:
          - explore:
              with: {dataset: training}
              text:
                by: condition
                wedges: Lift a disc to widen its forest, or slide it past another. Try walking, too.
                one-world: Left and right take you from forest to forest. Try walking, too.
      practice: {trials: 3, per: condition, feedback: true}   # one of each question
      task:
        kind: forest-most
        measure: $question
        worlds: $worlds
        lead: {by: question, carbon: 1.25-1.6, height: 1.1-1.3, species: 1.2-1.5}
      after:
        per: condition
        steps:
          - ask:
              - name: sickness
                number: 0-20
                text: How sick do you feel now, from 0 (not at all) to 20 (about to be sick)?
          - rest: 1 min

  - say:
      title: One against another
      text: >
        Now you will compare the carbon of two of the forests. If the smaller holds half as much as
        the larger, the answer is 50. Be as accurate as you can, and as quick as that allows.
  - block:
      name: ratio
      cross: [condition, worlds, share]
      shuffle: [worlds, share]
      practice: {trials: 3, per: condition, feedback: true}
      task: {kind: forest-ratio, measure: carbon, worlds: $worlds, answer: $share}

  - ask:
      - name: sickness_after
        number: 0-20
        text: How sick do you feel now, from 0 (not at all) to 20 (about to be sick)?
      - {name: ease, rank: condition, text: "Rank the two by how easy it was to compare, easier first."}
      - name: presence
        likert: 7
        per: condition
        labels: [Not at all, Very much]
        text: How much did you feel that you were in a forest?
      - {name: strategy, free_text: true, per: condition, text: "How did you work out your answers with this one?"}

# For `simulate` only. The directions are what the paper expects; the sizes are made up.
simulation:
  error: 14
  time: 18 s
  effects:
    condition:
      wedges: {error: 0.8, time: 0.75}
      one-world: {error: 1.15, time: 1.2}
    worlds:
      3: {error: 1.15, time: 1.25}
      4: {error: 1.3, time: 1.5}

# An error is 0 or 1 in the first task, and in points of percentage in the second.
analysis:
  - lmm: >-
      log(time_s) ~ condition * factor(worlds) + (1 | participant)
      + (1 | participant:condition) + (1 | participant:worlds) + (1 | participant:condition:worlds)
    per: task
  - glmm: correct ~ condition + (1 | participant) + (1 | participant:condition)
    only: {task: forest-most}
  - wilcoxon: error ~ condition | participant
    only: {task: forest-ratio}
  - wilcoxon: sickness ~ condition | participant
  - wilcoxon: presence ~ condition | participant
  - friedman: ease ~ condition | participant
