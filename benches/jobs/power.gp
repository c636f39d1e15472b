print(whole(2^size));
