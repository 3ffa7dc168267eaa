# Building plots from axes, against two fixed plots. The technique is that of Cordeil, Cunningham,
# Dwyer, Thomas and Marriott (2017), "ImAxes: Immersive Axes as Embodied Affordances for Interactive
# Multivariate Data Visualisation". The paper has no controlled study, so this design is ours.
vistrial: 1
title: Free axes, parallel coordinates and a scatterplot matrix
seed: 2017

# Each trial draws 200 rows and 4 of the 24 generated columns, so answers cannot be remembered.
datasets:
  generated: {kind: table, generate_rows: 4000}
  few: {kind: table, generate_rows: 200, generate_columns: 4}
  penguins: {kind: table, builtin: penguins}

# The axes have one length and one distance in all three. A matrix of four columns of that length
# fits in view together with the question.
conditions:
  free:
    vis: imaxes
    label: Build your own
    bind: true
    axis_m: 0.22
    distance_m: 0.68
  parallel:
    vis: imaxes
    label: Parallel axes
    layout: parallel
    locked: true
    axis_m: 0.22
    distance_m: 0.68
    below_eyes_m: 0.1
  matrix:
    vis: imaxes
    label: Grid of scatterplots
    layout: matrix
    locked: true
    axis_m: 0.22
    distance_m: 0.68
    below_eyes_m: 0.1
  # The last four are the tutorial's.
  lesson: {vis: imaxes, label: Penguins, colour: species}
  lesson-axis:
    vis: imaxes
    label: Penguins
    colour: species
    layout: [mass (g) at -0.14 -0.16 -0.5]
  lesson-plot:
    vis: imaxes
    label: Penguins
    colour: species
    layout:
      - flipper (mm) at -0.3 -0.16 -0.5 along 1 0 0
      - mass (g) at -0.3 -0.16 -0.5
      - beak length (mm) at 0.17 -0.16 -0.5
  lesson-colour:
    vis: imaxes
    label: Penguins
    bind: true
    layout:
      - flipper (mm) at -0.14 -0.16 -0.5 along 1 0 0
      - mass (g) at -0.14 -0.16 -0.5

factors:
  condition: {levels: [free, parallel, matrix], order: balanced-latin}
  dataset: {levels: [generated]}

procedure:
  - say:
      title: Welcome
      text: >
        You will answer questions about tables of numbers, with plots that are ready made and with
        plots that you build. You may stop at any time: just tell the experimenter. First, some
        practice with measurements of 344 penguins.

  - explore:
      with: {condition: lesson, dataset: penguins}
      text: >
        Each rod on the shelf is one column of the table. Pull two out, and stand them side by side.
        Each line between them is one penguin.
  - explore:
      with: {condition: lesson-axis, dataset: penguins}
      text: >
        Take another rod, turn it level, and touch its end to the foot of this one. Each point is one
        penguin. Take hold of the middle of the plot to move all of it.
  - explore:
      with: {condition: lesson-plot, dataset: penguins}
      text: >
        Come close to a rod, and its handles come out. Slide an orange one to hide some penguins, and
        a violet one to zoom. To be rid of a rod, throw it away or put it back on the shelf.
  - explore:
      with: {condition: lesson-colour, dataset: penguins}
      text: >
        Carry the rod for species to the card named Colour, and let go. Then carry a rod of numbers to
        Size. Click a card to clear it.

  - say:
      title: Correlation
      text: >
        From now on the numbers are generated, and the columns are named by letters. Two columns have
        a correlation of 1 if one always rises in step with the other, −1 if it falls in step, and 0
        if they are unrelated. Estimate it. Be as accurate as you can, and as quick as that allows.
  - block:
      name: correlation
      with: {dataset: generated}
      cross: [condition]
      repeat: 4
      before:
        per: condition
        steps:
          - explore:
              text:
                by: condition
                free: Here you build the plots yourself, and start afresh for each question.
                parallel: >
                  Each line is one row. Lines that run side by side mean a positive correlation, and
                  lines that cross mean a negative one. The rods stay put, but their handles work.
                matrix: >
                  Each square plots the column below it against the column to its left. The rods stay
                  put, but their handles work.
              with: {dataset: few}
      practice: {trials: 1, per: condition, feedback: true}
      task: {kind: correlation, columns: 4}

  - say:
      title: The strongest pair
      text: >
        Now choose which of three pairs of columns is the most strongly correlated. A strong negative
        correlation counts as much as a strong positive one.
  - block:
      name: pair
      with: {dataset: generated}
      cross: [condition]
      repeat: 3
      practice: {trials: 1, per: condition, feedback: true}
      task: {kind: strongest-pair, columns: 4}

  - rest: 1 min

  - say:
      title: Counting
      text: >
        Now count the rows that lie within a range on each of two columns. The orange handles hide
        the others.
  - block:
      name: count
      with: {dataset: generated}
      cross: [condition]
      repeat: 3
      practice: {trials: 1, per: condition, feedback: true}
      # The counts cover the slider evenly, and only the exact count passes.
      task: {kind: rows-in-range, columns: 4, answer: 1-20, slider_end: 21, tolerance: 0.5}

  - say:
      title: The odd one out
      text: >
        Last, two columns go together in every row but one. Point at that row's point or line, and
        click to pick it.
  - block:
      name: outlier
      with: {dataset: generated}
      cross: [condition]
      repeat: 3
      practice: {trials: 1, per: condition, feedback: true}
      task: {kind: outlier-row, columns: 4}

  - ask:
      - {name: preference, rank: condition, text: "Rank the three by which you would rather use, best first."}
      - name: effort
        likert: 7
        per: condition
        labels: [Very little, Very much]
        text: How much effort did this one take?
      - name: confidence
        likert: 5
        per: condition
        labels: [Not at all confident, Very confident]
        text: How confident were you in your answers with this one?
      - {name: strategy, free_text: true, text: "When you built your own plots, which did you build, and why?"}
      - name: plot_experience
        choice: [Neither, Scatterplots only, Parallel coordinates only, Both]
        text: Which of these plots had you used before today?

# For `simulate` only. The effects are made up.
simulation:
  error: 8
  time: 18 s
  movement: 0.2
  effects:
    condition:
      free: {time: 1.5, error: 0.9, movement: 3, preference: 0.5}
      parallel: {error: 1.5, preference: -0.5}

# Each task's errors have a scale of their own.
analysis:
  - lmm: log(time_s) ~ condition + (1 | participant) + (1 | participant:condition)
    per: task
  - friedman: error ~ condition | participant
    only: {task: correlation}
  - glmm: correct ~ condition + (1 | participant) + (1 | participant:condition)
    only: {task: strongest-pair}
  - friedman: error ~ condition | participant
    only: {task: rows-in-range}
  - glmm: correct ~ condition + (1 | participant) + (1 | participant:condition)
    only: {task: outlier-row}
  - friedman: preference ~ condition | participant
  - friedman: effort ~ condition | participant
  - friedman: confidence ~ condition | participant
