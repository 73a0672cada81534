regions:
  - { _key: reg_0, name: coast, longname: The Salt Coast, maps: [map_0, map_1, map_2] }
maps:
  - {
      _key: map_0,
      name: Harbour,
      path: /coast/harbour,
      region: reg_0,
      level: 1,
      exits_to: [map_1, map_2],
    }
  - {
      _key: map_1,
      name: drowned crypt,
      path: /coast/caves/crypt,
      region: reg_0,
      level: 12,
      exits_to: [map_0],
    }
  - {
      _key: map_2,
      name: Lighthouse,
      path: /coast/lighthouse,
      region: reg_0,
      level: 5,
      exits_to: [map_0],
    }
