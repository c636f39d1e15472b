print(spell(1 / 64));
