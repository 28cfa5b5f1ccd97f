# Frozen: a made-up scenario with every key of version 1. Never edit it.
version: 1
name: every key
description: A made-up shop.
time_unit: minutes
start: 2027-03-22 06:00
day_length: 450
orders:
  file: orders.csv
  columns: {job: Auftrag}
  date_order: dmy
  decimal: comma
  sheet: Orders
  encoding: windows-1250
calendars:
  - name: days
    shifts:
      - {days: Mon-Fri, hours: 06:00-14:00, breaks: [10:00-10:30]}
      - {days: [Sat], hours: 22:00-02:00}
    holidays: [2027-03-26, {from: 2027-03-29, to: 2027-03-30}]
calendar: days
setups: 5
workcentres:
  - {name: Saw, machines: 2, calendar: [always, never]}
  - name: Mill
    speeds: [1, 1.5]
    setups: {families: [brass, steel], times: [[0, 30], [45, 0]], initial: [10, 20], other: 1h}
transport:
  stations: [dock, Mill, Saw]
  times: [[0, 1, 2], [3, 0, 4], [5, 90s, 0]]
job_types:
  - name: nested
    share: 4
    due_factor: 3
    weight: 2
    rush: {share: 0.1, due_factor: 1.5, weight: 5}
    family: brass
    route:
      - {name: cut, at: [Saw, Mill], time: &short {exponential: {mean: 2}}}
      - one_of:
          - {at: Mill, time: {erlang: {k: 2, mean: 3}}, family: steel}
          - all_of:
              - {at: Saw, time: {uniform: {min: 1, max: 4}}}
              - alternatives: [{at: Saw, time: *short}, {at: Mill, time: {uniform_int: {min: 1, max: 5}}}]
  - name: graph
    route:
      graph:
        - {name: fork, then: {one_of: [face, saw]}}
        - {name: face, at: Mill, time: {triangular: {min: 1, mode: 2, max: 6}}, then: [wash]}
        - {name: saw, at: Saw, time: {lognormal: {mean: 3, sd: 1.5}}, then: wash}
        - {<<: {at: Saw}, name: wash, time: 0:30}
  - {name: any, random_route: {steps: {min: 1, max: 2}, times: [6, 7]}}
  - {name: one, random_route: {steps: 1, time: 8}}
arrivals: {rate: 0.01, lot: 2}
breakdowns:
  - {time_to_failure: 10h, repair: 20}
  - {at: Mill, machine: 2, from: 2027-03-22 07:00, to: 2027-03-22 09:00}
actual_times: {uniform: {min: 0.9, max: 1.1}}
cancellations:
  share: 0.02
  after: 1d
  orders: [{job: 007, at: 2027-03-22 12:00}]
run: {horizon: 2027-04-01, warmup: 1d, replications: 3, seed: 7, precision: 0.05, precision_metric: wip_mean, max_replications: 20}
policies: [edd, "zhou:ants=5,s_min=10"]
