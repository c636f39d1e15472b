size = 60^4;
admissible(r) = r > 1 && r^2 - 1 < 2 * r;
numbers = regulars(size);
foreach(Vecrev(Set([p / q | p <- numbers; q <- numbers, admissible(p / q)])), r, print(spell(r)));
