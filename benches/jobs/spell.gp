\\ Spells numbers as Takiltum does. Two-digit places come from a table, and strjoin makes one string of them.
PAD = vector(60, i, Strprintf("%02d", i - 1));
whole(n) = my(d = digits(n, 60)); if(!n, "0", strjoin(vector(#d, i, if(i > 1, PAD[d[i] + 1], d[1])), " "));
floating(x) = x / 60^min(min(valuation(x, 2) \ 2, valuation(x, 3)), valuation(x, 5));
spell(x) = {
  my(w = floor(x), f = x - w, k, d);
  if(!f, return(whole(w)));
  k = -min(min(valuation(f, 2) \ 2, valuation(f, 3)), valuation(f, 5));
  d = digits((1 + f) * 60^k, 60);
  Str(whole(w), ";", strjoin(vector(k, i, PAD[d[i + 1] + 1]), " "))
};
regulars(top) = {
  my(found = List());
  for(c = 0, logint(top, 5), my(u = 5^c);
    for(b = 0, logint(top \ u, 3), my(v = u * 3^b);
      for(a = 0, logint(top \ v, 2), listput(found, v << a))));
  vecsort(Vec(found))
};
