numbers = regulars(size);
foreach(vecsort([p / q | p <- numbers; q <- numbers, p > q && p^2 - q^2 < 2 * p * q], , 12), r, print(spell(r)));
