skip any;
