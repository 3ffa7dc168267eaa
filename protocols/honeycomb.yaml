# The study of Trautner et al. (2022), "Honeycomb Plots", section 7, in a headset.
# docs/techniques/honeycomb.md says where it departs from the paper.
vistrial: 1
title: Honeycomb plots
seed: 2022

datasets:
  points: {kind: points, generate: 16000, tiles_across: 11, kernel: 0.3}

conditions:
  heatmap: {vis: hexbin, style: heatmap, label: Heat map}
  relief: {vis: hexbin, style: relief, label: Relief mosaic}
  diamond: {vis: hexbin, style: diamond, label: Diamond cut}
  amber: {vis: hexbin, style: amber, label: Amber inclusions}

factors:
  condition: {order: between}
  question: {levels: [q1, q2, q3, q4], order: random}
  extreme: {levels: [most, least], order: random}
  difficulty: {levels: [easy, medium, hard], order: random}

procedure:
  - say:
      title: Welcome
      text: >-
        You will see plots of many points, gathered into six-sided tiles. The more points a tile has,
        the higher its density. Within a tile, the density can be even, or can change steeply from one
        side to the other.
  - explore:
      text:
        by: condition
        heatmap: >-
          Colour shows density: yellow is high and purple is low. Point at a tile to see its numbers.
        relief: >-
          Yellow is dense and purple is sparse. Denser tiles also stand higher, and shade the edges of
          their lower neighbours. Point at a tile to see its numbers.
        diamond: >-
          Yellow is dense, and denser tiles shade their neighbours. The light face in a tile shows how its
          density changes: large and centred is flat, and the smaller and further off centre, the steeper.
        amber: >-
          Yellow is dense, and denser tiles shade their neighbours. Sparse tiles are clear, and show their
          points. The light face in a tile shows how its density changes: large and centred is flat, and the
          smaller and further off centre, the steeper.
  - say: >-
      There are 24 questions, after four for practice. Read each with care: half ask for the highest or
      steepest tile, and half for the lowest or flattest. Point at the tile that you think is right and pull the
      trigger, or click it. You can change your mind until you confirm. Being right matters more than
      being quick.
  - block:
      name: questions
      cross: [question, extreme, difficulty]
      shuffle: [extreme, difficulty]
      practice: {trials: 4}
      task: {kind: tile, question: $question, extreme: $extreme, difficulty: $difficulty}
  - ask:
      - name: pleasing
        text: The plots were pleasing to look at.
        likert: 5
        labels: [Strongly disagree, Strongly agree]
      - name: knows_scatter_plots
        text: How familiar are you with scatter plots?
        likert: 5
        labels: [Not familiar, Very familiar]
      - name: knows_densities
        text: How familiar are you with density estimates?
        likert: 5
        labels: [Not familiar, Very familiar]
      - name: knows_heat_maps
        text: How familiar are you with heat maps?
        likert: 5
        labels: [Not familiar, Very familiar]
      - {name: age, number: 16-90, text: "How old are you?"}
      - name: gender
        text: What is your gender?
        choice: [Woman, Man, Another gender, Prefer not to say]
      - {name: glasses, choice: ["Yes", "No"], text: "Do you wear glasses or contact lenses?"}
      - name: colour_vision
        text: Do you have a colour vision deficiency?
        choice: ["Yes", "No", I do not know]
      - {name: comments, free_text: true, text: "Is there anything that you would like to add?"}

# The error is the percentage of wrong answers. The means are near those of the paper's table 3.
simulation:
  error: 50
  time: 20 s
  effects:
    condition:
      relief: {error: 0.8, preference: 0.8}
      diamond: {error: 0.22, preference: 0.6}
      amber: {error: 0.15, preference: 0.6}

analysis:
  - ks: error ~ 1 | participant
  - kruskal: error ~ condition | participant
    per: question
  - kruskal: pleasing ~ condition
