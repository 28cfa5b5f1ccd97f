# A made-up morning's work. Try: antshop solve examples/pump-shop.yaml --objective tardiness
version: 1
name: pump shop
time_unit: minutes

workcentres:
  - {name: Lathe, speeds: [1, 1.5]}   # an old one and a new one
  - {name: Mill, setups: 10}          # for any change of family
  - {name: Drill}
  - name: Paint
    setups:
      families: [white, black]
      times:                          # row: from, column: to
        - [0, 5]
        - [25, 0]

jobs:
  - name: shaft
    count: 3
    due: 120
    route:
      - {name: turn, at: Lathe, time: 30}
      - {name: keyway, at: Mill, time: 12, family: vice}

  - name: housing
    count: 2
    release: 20                       # when the castings come
    due: 150
    weight: 2
    route:
      - all_of:                       # both, in either order
          - {name: face, at: Mill, time: 18, family: clamps}
          - name: holes
            alternatives:
              - {at: Drill, time: 20}
              - {at: Mill, time: 9, family: clamps}
      - {name: paint, at: Paint, time: 15, family: black}

  - name: cover
    due: 90
    route:
      - one_of:                       # milled whole, or turned and then drilled
          - {name: mill, at: Mill, time: 25, family: vice}
          - - {name: turn, at: Lathe, time: 15}
            - {name: drill, at: Drill, time: 10}
      - {name: paint, at: Paint, time: 10, family: white}
