module github.com/antshop/antshop

go 1.26.0
