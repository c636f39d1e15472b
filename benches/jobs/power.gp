size = 100000;
print(whole(2^size));
