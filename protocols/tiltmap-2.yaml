# The second study of Yang, Dwyer, Marriott, Jenny and Goodwin (2020), "Tilt Map: Interactive
# Transitions Between Choropleth Map, Prism Map and Bar Chart in Immersive Environments",
# section 5. The wording is ours. docs/techniques/maps.md lists where this differs from the paper.
vistrial: 1
title: Tilt Map, Side-by-Side and Toggle
seed: 2021

datasets:
  us: {builtin: us-states}
  europe: {builtin: europe}   # 119 regions with generated values, in place of the paper's 116
  world: {builtin: world}

conditions:
  tilt: {vis: tilt, label: Tilt Map}
  side-by-side: {vis: side-by-side, label: Side-by-Side}
  toggle: {vis: toggle, label: Toggle}
  flat: {vis: choropleth, tilt_deg: 0, label: World map}

# The flat world map is only for practice in handling.
factors:
  condition: {levels: [tilt, side-by-side, toggle], order: latin}
  dataset: {levels: [us, europe], order: latin}
  range: {levels: [20-40, 40-60, 60-80], order: random}

procedure:
  - say:
      title: Can you read this clearly?
      text: |
        Move the headset up and down, and adjust its straps and lenses, until these lines are sharp.

        0   25   50   75   100
  - say:
      title: Welcome
      text: >
        You will see three ways of combining a flat map, a raised map and a bar chart. On each,
        every area has a value from 0 to 100, and you will estimate some of these values. You may
        stop at any time: just tell the experimenter. First, some practice in handling a map.

  - explore:
      with: {condition: flat, dataset: world}
      text: Pick the map up. Bring it close, move it away, and put it down somewhere else.
  - explore:
      with: {condition: flat, dataset: world}
      text: Now turn it upside down, and back again. You can let go and take a new hold.
  - explore:
      with: {condition: flat, dataset: world}
      text: Now tilt it until it lies flat like a table, and stand it up again. Take your time.

  - say:
      title: The average of a region
      text: >
        A region of neighbouring areas is outlined in blue. Estimate the average value of the whole
        region. Larger areas count for more: if one area has the value 20, and another three times
        its size has the value 60, the average is 50, not 40. Be as accurate as you can, and as
        quick as that allows. When you have your estimate, hide the map and set it on the slider.

  - block:
      name: region
      cross: [condition, dataset, range]
      repeat: 2
      before:
        per: condition
        steps:
          - explore:
              with: {dataset: us}
              text:
                by: condition
                tilt: >
                  Tilt this map back, and it rises. Lay it flat, and it becomes a bar chart.
                  Darker and taller both mean a higher value.
                side-by-side: >
                  A flat map is to your left, and a bar chart to your right. Each can be moved.
                  Darker and taller both mean a higher value.
                toggle: >
                  Left and right change between a flat map, a raised map and a bar chart.
                  Darker and taller both mean a higher value.
          - say:
              title: Two practice questions
              text: >
                Take as long as you like over these. While you work each one out, check that your
                strategy suits these views. After you answer, you will see them again with the
                correct answer. Compare the two, and check your strategy once more.
      practice: {trials: 2, per: condition, feedback: true}
      task:
        kind: region
        areas: {by: dataset, us: 5, europe: 10}
        answer: $range
        cv: 0.4-0.6

  - say:
      title: Nearly done
      text: Last come some questions about what you saw and about you.

  - ask:
      - {name: design, rank: condition, text: "Rank the three by their visual design, best first."}
      - {name: ease, rank: condition, text: "Rank the three by how easy they were to read, easiest first."}
      - name: confidence
        likert: 5
        per: condition
        labels: [Not at all confident, Very confident]
        text: How confident were you in your answers with this one?
      - {name: choropleth_useful, likert: 5, labels: &useful [Not at all useful, Very useful], text: "How useful was the flat map?"}
      - {name: prism_useful, likert: 5, labels: *useful, text: "How useful was the raised map?"}
      - {name: bars_useful, likert: 5, labels: *useful, text: "How useful was the bar chart?"}
      - name: transition_useful
        likert: 5
        labels: *useful
        text: In Tilt Map, how useful was it to see each view turn into the next?
      - {name: transition_reason, free_text: true, text: "Why did you give that rating?"}
      - {name: advantages, free_text: true, per: condition, text: "What was good about this one?"}
      - {name: disadvantages, free_text: true, per: condition, text: "What was bad about this one?"}
      - {name: strategy, free_text: true, per: condition, text: "How did you work out your answers with this one?"}
      - {name: age, choice: [Under 20, 20 to 30, 31 to 40, 41 to 50, Over 50, Prefer not to say], text: "How old are you?"}
      - {name: gender, choice: [Woman, Man, Another gender, Prefer not to say], text: "What is your gender?"}
      - {name: vision, choice: [Normal, Corrected to normal, Neither], text: "How is your eyesight?"}
      - name: vr_experience
        choice: [5 hours or less, 6 to 20 hours, More than 20 hours]
        text: How long had you spent in virtual reality before today?

audit:
  accept:
    out-of-view:
      - condition: tilt
        reason: &size_of_map >-
          As in Yang et al. 2020, section 5.1, a map 1 m high stands 0.6 m away, where it fills
          nearly 80 degrees by itself. Participants can move it.
      - {condition: toggle, reason: *size_of_map}

# For `simulate` only. The directions follow the paper's findings; the sizes are made up.
simulation:
  error: 6
  time: 20 s
  effects:
    condition:
      tilt: {error: 0.85, movement: 1.8, preference: 1}
      side-by-side: {error: 1.1}
      toggle: {time: 1.25, preference: -1}
    dataset:
      europe: {error: 1.1, time: 1.15}

analysis:
  - lmm: >-
      sqrt(error) ~ condition * dataset + (1 | participant)
      + (1 | participant:condition) + (1 | participant:dataset) + (1 | participant:condition:dataset)
  - lmm: >-
      log(time_s) ~ condition * dataset + (1 | participant)
      + (1 | participant:condition) + (1 | participant:dataset) + (1 | participant:condition:dataset)
  # How the views were handled and used (section 5.2).
  - lmm: head_moving_share ~ condition + (1 | participant) + (1 | participant:condition)
  - lmm: map_moving_share ~ condition + (1 | participant) + (1 | participant:condition)
  - lmm: value ~ measure + (1 | participant) + (1 | participant:measure)
    stack: [head_moving_share, map_moving_share]
    per: condition
  # Shares of the same time are not independent, so the views are compared by their ranks.
  - friedman: value ~ measure | participant
    stack: [choropleth_share, prism_share, bars_share]
    per: condition
  # The paper's models, for comparison. They assume that everyone has the same effects.
  - lmm: sqrt(error) ~ condition * dataset + (1 | participant)
    paper: Yang et al. 2020
  - lmm: sqrt(time_s) ~ condition * dataset + (1 | participant)
    paper: Yang et al. 2020
  - lmm: head_moving_share ~ condition + (1 | participant)
    paper: Yang et al. 2020
  - lmm: map_moving_share ~ condition + (1 | participant)
    paper: Yang et al. 2020
  - friedman: design ~ condition | participant
  - friedman: ease ~ condition | participant
  - friedman: confidence ~ condition | participant
