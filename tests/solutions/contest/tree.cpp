// A right solution as contestants write them: a segment tree, and a full table.
#include <algorithm>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <vector>
#define ls (o<<1)
#define rs (o<<1|1)
#define mid ((l+r)>>1)
#define lowbit(x) ((x)&-(x))
#define mem(a,b) memset(a,b,sizeof(a))
#define Rep(i,a,b) for(int i=(a);i<=(b);++i)
#define Dep(i,a,b) for(int i=(a);i>=(b);--i)
#define mp make_pair
using namespace std;
typedef long long LL;
typedef unsigned long long ULL;
typedef pair<int,int> P;
const int maxn=1e5+7;
const int mod=1e9+7;
const double eps=1e-8;

namespace io{
template<typename T> inline void read(T &x){
	x=0;int f=1;char ch=getchar();
	while(ch<'0'||ch>'9'){if(ch=='-')f=-1;ch=getchar();}
	while(ch>='0'&&ch<='9'){x=x*10+ch-'0';ch=getchar();}
	x*=f;
}
inline void write(LL x){
	if(x<0)putchar('-'),x=-x;
	if(x>9)write(x/10);
	putchar(x%10+'0');
}
}
using namespace io;

LL gcd(LL a,LL b){return b?gcd(b,a%b):a;}
LL lcm(LL a,LL b){return a/gcd(a,b)*b;}
LL qpow(LL a,LL b){LL r=1;while(b){if(b&1)r=r*a%mod;a=a*a%mod;b>>=1;}return r;}
void exgcd(LL a,LL b,LL &x,LL &y){
	if(!b){x=1;y=0;return;}
	exgcd(b,a%b,y,x);y-=a/b*x;
}
struct BIT{
	int c[maxn];
	void add(int x,int v){for(;x<maxn;x+=lowbit(x))c[x]+=v;}
	int ask(int x){int r=0;for(;x>0;x-=lowbit(x))r+=c[x];return r;}
};
int head[maxn],to[maxn<<1],nx[maxn<<1],cnt;
void addedge(int u,int v){to[++cnt]=v;nx[cnt]=head[u];head[u]=cnt;}

int n,m,k;
P tag[maxn<<2],pick[maxn];
LL f[maxn][202];

void update(int o,int l,int r,int L,int R,P v){
	if(L<=l&&r<=R){
		tag[o]=max(tag[o],v);
		return;
	}
	if(L<=mid)update(ls,l,mid,L,R,v);
	if(R>mid)update(rs,mid+1,r,L,R,v);
}
void pushall(int o,int l,int r){
	if(l==r){
		pick[l]=tag[o];
		return;
	}
	tag[ls]=max(tag[ls],tag[o]);
	tag[rs]=max(tag[rs],tag[o]);
	pushall(ls,l,mid);
	pushall(rs,mid+1,r);
}

int main(){
	//freopen("a.in","r",stdin);
	scanf("%d%d%d",&n,&m,&k);
	Rep(i,1,k){
		int s,t,d,w;
		read(s);read(t);read(d);read(w);
		update(1,1,n,s,t,mp(w,d));
	}
	pushall(1,1,n);
	Dep(i,n,1){
		int w=pick[i].first,d=pick[i].second;
		for(int j=0;j<=m;++j){
			if(!w)f[i][j]=f[i+1][j];
			else{
				f[i][j]=f[d+1][j]+w;
				if(j)f[i][j]=min(f[i][j],f[i+1][j-1]);
			}
		}
	}
	LL ans=f[1][m];
	printf("%lld\n",ans);
	return 0;
}
