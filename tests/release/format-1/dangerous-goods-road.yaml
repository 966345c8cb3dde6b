# Tankers on a road, and the housing beside it: who is at risk, and which measure is worth its price.
format: 1
title: Dangerous goods past housing
notes: >-
  Everything here is made up: the place, the traffic, the people, the prices and the effect distances. Do not
  take them for a real assessment. Effects come from your own consequence tool, since Hazardline does not
  model dispersion, fire or explosion.
currency: EUR

criteria:
  risk_preset: sweden
  # The preset has no societal limits, so the study sets its own. They hold for this kilometre of road.
  societal_risk:
    intolerable: {at: 1, frequency: 1e-4 /yr, slope: -1}
    negligible: {at: 1, frequency: 1e-6 /yr, slope: -1}

sites:
  ROAD:
    name: A kilometre of main road
    # Where [0, 0] lies. It places the GeoJSON files, and lets `hazardline export` write the contours.
    origin: {latitude: 56.2, longitude: 13.6}
    plan: {file: dangerous-goods-road/plan.png, from: [-600, -400], to: [600, 400]}
    periods: {day: 44%, night: 56%}
    weather:
      D5: {day: 95%, night: 65%}
      F2: {day: 5%, night: 35%}
    wind:
      - {direction: N, share: 7%}
      - {direction: NE, share: 8%}
      - {direction: E, share: 11%}
      - {direction: SE, share: 9%}
      - {direction: S, share: 13%}
      - {direction: SW, share: 22%}
      - {direction: W, share: 21%}
      - {direction: NW, share: 9%}
    aversion: 1.2
    scenarios:
      pool fire:
        name: Petrol spills and burns
        frequency_per_km: {value: 3e-4 /yr, uncertainty: {error_factor: 3}}
        route: {file: dangerous-goods-road/road.geojson}
        timing: {day: 80%, night: 20%}
        effect: {lethality: [[15 m, 1], [25 m, 0.5], [40 m, 0]]}
        indoor_factor: 0.1
        tonnes: 30
      flash fire:
        name: A cloud of LPG drifts and ignites
        frequency_per_km: {value: 1e-5 /yr, uncertainty: {error_factor: 5}}
        route: {file: dangerous-goods-road/road.geojson}
        timing: {day: 80%, night: 20%}
        effects:
          D5: {ellipse: {length: 90 m, width: 30 m}}
          F2: {ellipse: {length: 160 m, width: 70 m}}
        indoor_factor: 0.3
        tonnes: 20
      BLEVE:
        name: An LPG tank bursts in a fire
        frequency_per_km: {value: 1e-6 /yr, uncertainty: {error_factor: 10}}
        route: {file: dangerous-goods-road/road.geojson}
        timing: {day: 80%, night: 20%}
        effect:
          zones:
            - {radius: 80 m}
            - {radius: 150 m, lethality: 0.2}
        indoor_factor: 0.5
        tonnes: 20
      chlorine:
        name: A chlorine tank is holed
        frequency_per_km: {value: 1e-5 /yr, uncertainty: {error_factor: 10}}
        route: {file: dangerous-goods-road/road.geojson}
        timing: {day: 80%, night: 20%}
        effects:
          D5:
            angle: 30
            probit: {a: -8.29, b: 0.92, n: 2, unit: ppm}
            exposure: 10 min
            levels: [[30 m, 4000], [100 m, 500], [250 m, 90]]
          F2:
            angle: 30
            probit: {a: -8.29, b: 0.92, n: 2, unit: ppm}
            exposure: 10 min
            file: dangerous-goods-road/chlorine-f2.csv
        indoor_factor: 0.2
        tonnes: 15
    people:
      flats:
        name: The planned blocks of flats
        file: dangerous-goods-road/flats.geojson
        indoors: {day: 93%, night: 99%}
      houses:
        file: dangerous-goods-road/houses.csv
        indoors: {day: 85%, night: 99%}
      school:
        area: [[230, 150], [330, 150], [330, 220], [230, 220]]
        count: {day: 180, night: 0}
        indoors: 75%
      kiosk: {at: [120, -16], count: {day: 4, night: 0}}
    transects:
      north: {from: [-100, 0], to: [-100, 400]}
      south: {from: [-100, 0], to: [-100, -400]}

decisions:
  MEASURES:
    name: Measures along the road
    losses: [ROAD]
    life: 40 yr
    discount_rate: 3.5%
    value_of_life: 4 million
    disproportion: 6
    options:
      ditch:
        name: A ditch keeps spilt petrol by the road
        investment: 12000
        set:
          ROAD/scenarios/pool fire/effect/lethality: [[8 m, 1], [15 m, 0.5], [25 m, 0]]
      air intakes:
        name: Air intakes face away from the road, and can be shut
        investment: 5000
        set:
          ROAD/scenarios/chlorine/indoor_factor: 0.05
      barrier:
        name: A crash barrier halves the petrol spills
        investment: 150000
        annual_cost: 1000
        set:
          ROAD/scenarios/pool fire/frequency_per_km: 1.5e-4 /yr
      ditch and intakes: {combines: [ditch, air intakes]}
    chosen: ditch and intakes
    basis: rights
    reason: >-
      The risk at the kiosk must come under its limit, and the ditch does that at the least cost. The air
      intakes are reasonably practicable as well. Once these are done, the barrier is not.
    principles:
      reasonableness: Every measure that is reasonably practicable is taken.
      proportion: The town needs the housing, and the risk stays within the limits.
      fairness: The kiosk bears the highest risk, and the ditch lowers it most.
      catastrophes: The air intakes cut the deaths in a large release of chlorine.
    by: Town planner
