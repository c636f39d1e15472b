admissible(r) = r > 1 && r^2 - 1 < 2 * r;
numbers = regulars(size);
foreach(vecsort([p / q | p <- numbers; q <- numbers, admissible(p / q)], , 12), r, print(spell(r)));
