title: Trees & their families
families:
  beech: { name: Beech family, latin: Fagaceae }
  pine: { name: Pine family, latin: Pinaceae }
trees:
  oak: { name: English oak, latin: Quercus robur, family: beech }
  chestnut: { name: Sweet chestnut, latin: Castanea sativa, family: beech }
  larch: { name: European larch, latin: Larix decidua, family: pine }
  spruce: { name: Norway spruce, latin: Picea abies, family: pine, evergreen: true }
