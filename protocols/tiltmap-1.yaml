# The first study of Yang, Dwyer, Marriott, Jenny and Goodwin (2020), "Tilt Map: Interactive
# Transitions Between Choropleth Map, Prism Map and Bar Chart in Immersive Environments",
# section 3. The wording is ours. docs/techniques/maps.md lists where this differs from the paper.
vistrial: 1
title: Prism maps and choropleth maps
seed: 2020

datasets:
  us: {builtin: us-states}
  uk: {builtin: uk-areas}   # 232 areas with generated values, in place of the paper's 391 districts

conditions:
  choropleth: {vis: choropleth, label: Choropleth}
  monochrome-prism: {vis: prism, coloured: false, label: Monochrome prism}
  coloured-prism: {vis: prism, coloured: true, label: Coloured prism}

factors:
  condition: {order: latin}
  dataset: {order: latin}
  range: {levels: [20-40, 40-60, 60-80], order: random}
  distance: {levels: [close, far], order: random}

procedure:
  - say:
      title: Can you read this clearly?
      text: |
        Move the headset up and down, and adjust its straps and lenses, until these lines are sharp.

        0   25   50   75   100
  - say:
      title: Welcome
      text: >
        You will see three kinds of map. On each, every area has a value from 0 to 100, and you
        will estimate some of these values. Be as accurate as you can, and as quick as that allows.
        You may stop at any time: just tell the experimenter.
  - say:
      title: "Part 1: comparing two areas"
      text: >
        Two areas are marked A and B. Estimate how far apart their values are: if A is 70 and B is
        25, the answer is 45. When you have your estimate, hide the map and set it on the slider.
        Each kind of map starts with time to try it out and two practice questions.
  - block:
      name: comparison
      cross: [condition, dataset, range, distance]
      shuffle: [range, distance]
      before:
        per: condition
        steps:
          - explore:
              with: {dataset: us}
              text:
                by: condition
                choropleth: >
                  The darker an area, the higher its value.
                  Pick the map up, move it and tilt it for as long as you like.
                monochrome-prism: >
                  The taller an area, the higher its value.
                  Pick the map up, move it and tilt it for as long as you like.
                coloured-prism: >
                  The taller and darker an area, the higher its value.
                  Pick the map up, move it and tilt it for as long as you like.
          - &check_strategy
            say:
              title: Two practice questions
              text: >
                Take as long as you like over these. While you work each one out, check that your
                strategy suits this map. After you answer, you will see the map again with the
                correct answer. Compare the two, and check your strategy once more.
      practice: {trials: 2, per: condition, feedback: true}
      task:
        kind: comparison
        answer: $range
        distance_deg:
          by: dataset
          us: {by: distance, close: 0-3, far: 25-28}
          uk: {by: distance, close: 0-0.5, far: 5-5.5}
  - rest: 5 min
  - say:
      title: "Part 2: the average of a region"
      text: >
        A region of neighbouring areas is outlined in blue. Estimate the average value of the whole
        region. Larger areas count for more: if one area has the value 20, and another three times
        its size has the value 60, the average is 50, not 40.
  - block:
      name: region
      cross: [condition, dataset, range]
      repeat: 2
      before: {per: condition, steps: [*check_strategy]}
      practice: {trials: 2, per: condition, feedback: true}
      task:
        kind: region
        areas: {by: dataset, us: 5, uk: 15-20}
        answer: $range
        cv: 0.4-0.6
  - say:
      title: Nearly done
      text: Last come some questions about the maps and about you.
  - ask:
      - {name: design, rank: condition, text: "Rank the maps by their visual design, best first."}
      - {name: ease, rank: condition, text: "Rank the maps by how easy they were to use for the tasks, easiest first."}
      - name: confidence
        likert: 5
        per: condition
        labels: [Not at all confident, Very confident]
        text: How confident were you in your answers with this map?
      - {name: advantages, free_text: true, per: condition, text: "What was good about this map?"}
      - {name: disadvantages, free_text: true, per: condition, text: "What was bad about this map?"}
      - {name: strategy, free_text: true, per: condition, text: "How did you work out your answers with this map?"}
      - {name: age, choice: [Under 20, 20 to 30, 31 to 40, 41 to 50, Over 50, Prefer not to say], text: "How old are you?"}
      - {name: gender, choice: [Woman, Man, Another gender, Prefer not to say], text: "What is your gender?"}
      - {name: vision, choice: [Normal, Corrected to normal, Neither], text: "How is your eyesight?"}
      - name: vr_experience
        choice: [5 hours or less, 6 to 20 hours, More than 20 hours]
        text: How long had you spent in virtual reality before today?

audit:
  accept:
    out-of-view: >-
      As in Yang et al. 2020, section 3.2, a map 1 m long lies 0.6 m away at 45 degrees, so its
      near end is far below the question. Participants can move it.

# For `simulate` only. The directions follow the paper's findings; the sizes are made up.
simulation:
  error: 7
  time: 15 s
  effects:
    condition:
      choropleth: {error: 1.3, time: 0.75, movement: 0.4}
      monochrome-prism: {preference: -0.3}
      coloured-prism: {preference: 1}

analysis:
  - lmm: >-
      sqrt(error) ~ condition * dataset * distance + (1 | participant)
      + (1 | participant:condition) + (1 | participant:dataset) + (1 | participant:distance)
      + (1 | participant:condition:dataset) + (1 | participant:condition:distance)
      + (1 | participant:dataset:distance) + (1 | participant:condition:dataset:distance)
    only: {task: comparison}
  - lmm: >-
      log(time_s) ~ condition * dataset * distance + (1 | participant)
      + (1 | participant:condition) + (1 | participant:dataset) + (1 | participant:distance)
      + (1 | participant:condition:dataset) + (1 | participant:condition:distance)
      + (1 | participant:dataset:distance) + (1 | participant:condition:dataset:distance)
    only: {task: comparison}
  - lmm: >-
      sqrt(error) ~ condition * dataset + (1 | participant)
      + (1 | participant:condition) + (1 | participant:dataset) + (1 | participant:condition:dataset)
    only: {task: region}
  - lmm: >-
      log(time_s) ~ condition * dataset + (1 | participant)
      + (1 | participant:condition) + (1 | participant:dataset) + (1 | participant:condition:dataset)
    only: {task: region}
  # How the maps were handled (section 3.3).
  - lmm: head_moving_share ~ condition + (1 | participant) + (1 | participant:condition)
  - lmm: map_moving_share ~ condition + (1 | participant) + (1 | participant:condition)
  - friedman: tilt_above_45_share ~ condition | participant
  # The paper's models, for comparison. They assume that everyone has the same effects.
  - lmm: sqrt(error) ~ condition * dataset * distance + (1 | participant)
    only: {task: comparison}
    paper: Yang et al. 2020
  - lmm: sqrt(time_s) ~ condition * dataset * distance + (1 | participant)
    only: {task: comparison}
    paper: Yang et al. 2020
  - lmm: sqrt(error) ~ condition * dataset + (1 | participant)
    only: {task: region}
    paper: Yang et al. 2020
  - lmm: sqrt(time_s) ~ condition * dataset + (1 | participant)
    only: {task: region}
    paper: Yang et al. 2020
  - lmm: head_moving_share ~ condition + (1 | participant)
    paper: Yang et al. 2020
  - lmm: map_moving_share ~ condition + (1 | participant)
    paper: Yang et al. 2020
  - friedman: design ~ condition | participant
  - friedman: ease ~ condition | participant
  - friedman: confidence ~ condition | participant
