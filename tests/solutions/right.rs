#[cfg(ONLINE_JUDGE)]
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let numbers: Vec<usize> = text.split_whitespace().map(|x| x.parse().unwrap()).collect();
    let (n, m) = (numbers[0], numbers[1]);
    let mut choice: Vec<(usize, usize)> = (0..=n).map(|now| (0, now)).collect();
    for e in numbers[3..].chunks(4) {
        for now in e[0]..=e[1] {
            choice[now] = choice[now].max((e[3], e[2]));
        }
    }
    let mut fewer = vec![usize::MAX; n + 2];
    for _ in 0..=m {
        let mut least = vec![0; n + 2];
        for now in (1..=n).rev() {
            least[now] = fewer[now + 1].min(choice[now].0 + least[choice[now].1 + 1]);
        }
        fewer = least;
    }
    println!("{}", fewer[1]);
}
