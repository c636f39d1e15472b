\\ What the GP jobs share. A number is spelt as Takiltum spells it, by filling a vector of character
\\ codes, which is much faster in GP than joining strings.
PLACE = vector(60, i, Vecsmall(Strprintf(" %02d", i - 1)));
codes(d) = concat([PLACE[p + 1] | p <- d]);
whole(n) = if(n < 60, Str(n), my(v = codes(digits(n, 60))); strchr(v[if(v[2] == 48, 3, 2)..#v]));
sixties(x) = min(min(valuation(x, 2) \ 2, valuation(x, 3)), valuation(x, 5));
floating(x) = x / 60^sixties(x);
spell(x) = {
  my(w = floor(x), f = x - w, v);
  if(!f, return(whole(w)));
  v = codes(digits((1 + f) / 60^sixties(f), 60));
  Str(whole(w), ";", strchr(v[5..#v]))
};
regulars(top) = {
  my(found = List());
  for(c = 0, logint(top, 5), my(u = 5^c);
    for(b = 0, logint(top \ u, 3), my(v = u * 3^b);
      for(a = 0, logint(top \ v, 2), listput(found, v << a))));
  vecsort(Vec(found))
};
