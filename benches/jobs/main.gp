\\ The main job: rebuild Plimpton 322, and print it beside the clay with the differences marked.
pad(text, width) = Strprintf(Str("%-", width, "s"), text);
trimmed(text) = my(v = Vecsmall(text), n = #v); while(n && v[n] == 32, n--); strchr(v[1..n]);
bare(cell) = strjoin(strsplit(strjoin(strsplit(cell, "["), ""), "]"), "");
places(text) = apply(eval, strsplit(text, " "));
\\ Carets under the words of a cell, but for so many at its start and at its end.
carets(cell, head, tail) = {
  my(w = strsplit(cell, " "), last = #w - tail);
  concat(vector(#w, i, my(on = i > head && i <= last);
    Str(if(i == 1, "", on && i > head + 1, "^", " "), strchr(vectorsmall(#w[i], j, if(on, 94, 32))))))
};
marks(clay, ours) = {
  my(a = places(bare(clay)), b = places(ours), n = min(#a, #b), head = 0, tail = 0);
  while(head < n && a[head + 1] == b[head + 1], head++);
  while(head + tail < n && a[#a - tail] == b[#b - tail], tail++);
  [carets(clay, head, tail), carets(ours, head, tail)]
};
TITLE = "Plimpton 322 from Price's ratios, by the reciprocal method of Bruins and Robson";
WIDTHS = [4, 29, 27, 10, 9, 10, 9];
line(cells) = print(trimmed(concat(vector(7, i, pad(cells[i], WIDTHS[i])))));
shared(a, b) = gcd([floating(a) % 60, floating(b) % 60, 60]);
row(r) = {
  my(x = (r - 1 / r) / 2, y = (r + 1 / r) / 2, first = y^2, f);
  if(r != 2, while((f = shared(x, y)) > 1, x /= f; y /= f));
  apply(n -> whole(floating(n)), [first, x, y])
};
{
  my(clay = readstr("tablets/plimpton322.csv")[4..18], names = ["I", "II", "III"], found = List());
  my(ratios = vecsort([p / q | p <- regulars(128); q <- regulars(54)[^1], p > q && p^2 - q^2 < 2 * p * q], , 12));
  print(TITLE, "\n", concat(vector(#TITLE, i, "═")), "\n");
  line(["", "I", "", "II", "", "III", ""]);
  line(concat(["row"], concat(vector(3, i, ["inscribed", "computed"]))));
  for(n = 1, 15,
    my(theirs = strsplit(strjoin(strsplit(clay[n], " <00>"), ""), ","), ours = row(ratios[n]), before = #found);
    my(under = vector(3, i, if(bare(theirs[i]) == ours[i], ["", ""], listput(found, Str(n, "-", names[i])); marks(theirs[i], ours[i]))));
    line(concat([Str(n)], concat(vector(3, i, [theirs[i], ours[i]]))));
    if(#found > before, line(concat([""], concat(under)))));
  print("\n", #found, " findings in 15 rows of plimpton322: ", strjoin(Vec(found), ", "), ".");
}
