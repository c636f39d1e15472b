foreach(regulars(60^size - 1), n, if(n % 60, print(whole(n), "\t", whole(floating(1 / n)))));
